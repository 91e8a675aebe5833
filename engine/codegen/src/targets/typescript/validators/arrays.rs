use wireterms_model::Json;

use super::body::Body;
use super::site::Site;
use super::strings::count;

impl<'d> Body<'_, '_, 'd> {
    /// `size` is the expression that the two keywords bound.
    pub fn sizes(&mut self, size: &str, schema: &Json, site: &Site, [least, most]: [&str; 2]) {
        for (keyword, comparison) in [(least, "<"), (most, ">")] {
            if let Some(limit) =
                count(schema, keyword).filter(|limit| *limit > 0 || keyword == most)
            {
                self.fail_if(
                    &format!("{size} {comparison} {limit}"),
                    schema,
                    site,
                    keyword,
                    &limit.to_string(),
                );
            }
        }
    }

    pub fn array(&mut self, schema: &'d Json, site: &Site) {
        let value = &site.value;
        self.sizes(&format!("{value}.length"), schema, site, ["minItems", "maxItems"]);
        if schema.at("uniqueItems").is_true() {
            self.fail_if(&format!("!rt.isUnique({value})"), schema, site, "uniqueItems", "");
        }
        let first = schema.at("prefixItems").items();
        for (index, item) in first.iter().enumerate() {
            self.block(&format!("if ({value}.length > {index})"), |body| {
                body.item(item, site, index.to_string())
            });
        }
        if !schema.at("items").is_null() {
            let index = self.variable("i");
            let head =
                format!("for (let {index} = {}; {index} < {value}.length; {index}++)", first.len());
            self.block(&head, |body| body.item(schema.at("items"), site, index));
        }
        if !schema.at("contains").is_null() {
            let (check, found) = (self.function(schema.at("contains")), self.variable("found"));
            let least = count(schema, "minContains").unwrap_or(1);
            self.line(&format!("const {found} = {value}.filter((item: unknown) => rt.passes({check}, item, {} + 1)).length;", site.depth()));
            self.fail_if(
                &format!("{found} < {least}"),
                schema,
                site,
                "minContains",
                &least.to_string(),
            );
            self.sizes(&found, schema, site, ["", "maxContains"]);
        }
    }

    fn item(&mut self, schema: &'d Json, site: &Site, index: String) {
        let item = self.variable("v");
        self.after(&format!("const {item} = {}[{index}];", site.value), |body| {
            body.check(schema, &site.child(item, index))
        });
    }
}
