use wireterms::prelude::*;

#[schema]
pub struct Invoice {
    cents: u32,
}

define_webhook! {
    /// An invoice was paid.
    pub Paid { event: "invoice.paid", plane: shop, data: Invoice }
}

#[test]
fn a_webhook_and_its_types_are_in_its_own_planes_document() {
    define_contract! {
        name: "demo",
        planes: { shop: { auth: oauth2(token_url = "/token") }, other: {} },
        groups: [],
        webhooks: [Paid],
    }
    let shop = CONTRACT.document("shop").unwrap();
    let post = &shop["webhooks"]["invoice.paid"]["post"];
    let body = &post["requestBody"]["content"]["application/json"]["schema"]["properties"];
    assert_eq!(
        [&post["summary"], &body["type"]["const"]],
        ["An invoice was paid.", "invoice.paid"]
    );
    assert_eq!(body["data"]["$ref"], "#/components/schemas/Invoice");
    assert_eq!(
        shop["components"]["securitySchemes"]["oauth2"]["flows"]["clientCredentials"]["tokenUrl"],
        "/token"
    );
    assert!(!CONTRACT.document("other").unwrap().to_string().to_lowercase().contains("invoice"));
}

#[test]
fn a_repeated_event_an_unknown_plane_and_a_file_are_named() {
    define_webhook!(Lost { event: "lost", plane: shoop, data: u8 });
    define_webhook!(Scan { event: "scan", plane: shop, data: File });
    define_contract! { name: "demo", planes: { shop: {} }, groups: [], webhooks: [Paid, Paid, Lost, Scan] }
    let message = CONTRACT.check().unwrap_err().to_string();
    for part in [
        "two webhooks have the event `invoice.paid`",
        "unknown plane `shoop`",
        "cannot hold a `File`",
    ] {
        assert!(message.contains(part), "{message}");
    }
}
