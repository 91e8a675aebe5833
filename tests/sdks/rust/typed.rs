//! What a caller writes. It must pass clippy, and all but `calls` is run.

use std::time::Duration;

use platform_management::{
    BoxError, Client, Error, Patch, TaskId, TaskUpdate, TasksDeleteError, Trigger, TriggerCron,
};
use serde_json::{from_value, json};
use {
    sdk_anyof_both_match as contacts, sdk_discriminator_many_to_one as mail,
    sdk_discriminator_on_parent as vessels, sdk_enum_symbol_values as grades,
    sdk_external_ref as external,
};

async fn calls(client: Client, id: TaskId) -> Result<(), BoxError> {
    let task = client.tasks().get(&id).timeout(Duration::from_secs(2)).await?;
    client
        .tasks()
        .update(&task.id, &TaskUpdate { note: Patch::Null, ..Default::default() })
        .await?;
    let mut tasks = client.tasks().list().limit(50).items();
    while let Some(each) = tasks.next().await {
        println!("{}", each?.name);
    }
    match client.tasks().delete(&id).await {
        Err(Error::Api { error: TasksDeleteError::TaskBusy { run_id, .. }, .. }) => {
            println!("{run_id}")
        }
        other => other?,
    }
    client.tasks().get(&task.id).await?; // WRONG: task.project_id
    Ok(())
}

fn main() -> Result<(), BoxError> {
    let _: Box<dyn Future<Output = _> + Send> =
        Box::new(calls(Client::builder().token("t").build()?, TaskId::new("task_1")));
    let following = platform_baas::reqwest::Client::new();
    assert!(platform_baas::Client::builder().api_key("k").http_client(following).build().is_err());

    assert_eq!(
        json!(Trigger::Cron(TriggerCron::new("*".to_owned()))),
        json!({ "type": "cron", "expression": "*" })
    );
    let mut birds = sdk_additional_properties_with_properties::Tally::new("Birds".to_owned());
    birds.additional_properties.insert("wrens".to_owned(), 2);
    assert_eq!(json!(birds), json!({ "heading": "Birds", "wrens": 2 }));
    assert!(matches!(from_value(json!({ "form": "postcard" }))?, mail::Mail::Flat(_)));
    assert!(matches!(from_value(json!({ "form": "crate" }))?, mail::Mail::Unknown(_)));
    let signal = from_value(json!({ "medium": "light", "length": "long", "power": 1 }))?;
    assert!(matches!(signal, sdk_unions::Signal::Beam(_)));
    assert_eq!(
        json!(sdk_unions::Signal::Beep(sdk_unions::Beep::new(1))),
        json!({ "medium": "sound", "length": "short", "power": 1 })
    );
    let barge = vessels::Barge { kind: "barge".to_owned(), name: "Ada".to_owned(), tonnage: 40 };
    assert_eq!(vessels::AnyVessel::Barge(barge.clone()), from_value(json!(barge))?);
    let both = from_value(json!({ "radio": 16, "flag": "blue" }))?;
    assert!(matches!(both, contacts::Contact::Several(all) if all.len() == 2));
    let one = from_value(json!({ "radio": 16, "flag": 1, "new": true }))?;
    assert!(matches!(one, contacts::Contact::ByRadio(_)));
    assert_eq!(
        json!([grades::Grade::B, grades::Grade::BPlus, grades::Grade::StarStar]),
        json!(["B", "B+", "**"])
    );
    let laden = external::Weight { amount: None, unit: Some(external::Unit2::Tonne) };
    assert_eq!(
        json!(external::Unit { empty: None, laden: Some(laden) }),
        json!({ "laden": { "unit": "tonne" } })
    );

    let sample: sdk_values::Sample = from_value(
        json!({ "at": "2030-01-31T13:00:00+01:00", "day": "2030-01-31", "blob": "AP8-" }),
    )?;
    assert_eq!(
        sample.at.map(|time| time.to_rfc3339()).as_deref(),
        Some("2030-01-31T12:00:00+00:00")
    );
    assert_eq!(sample.day, sdk_values::chrono::NaiveDate::from_ymd_opt(2030, 1, 31));
    assert_eq!(sample.blob, Some(sdk_values::Base64(b"\0\xff>".to_vec())));
    Ok(())
}
