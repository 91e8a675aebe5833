//! An object's properties, then its other keys.

use serde_json::{Map, Value};

use super::compile::Validator;
use super::report::Report;
use super::steps::Check;

pub(super) struct ObjectStep {
    pub aliases: Vec<(String, String)>,
    pub properties: Vec<PropertyStep>,
    pub is_closed: bool,
    pub keys: Option<Box<Check>>,
    pub others: Option<Box<Check>>,
}

pub(super) struct PropertyStep {
    pub name: String,
    pub required: bool,
    pub check: Check,
}

impl Validator {
    pub(super) fn object(
        &self,
        check: &Check,
        step: &ObjectStep,
        entries: &mut Map<String, Value>,
        report: &mut Report,
    ) {
        for (alias, name) in &step.aliases {
            if !entries.contains_key(name)
                && let Some(value) = entries.shift_remove(alias)
            {
                entries.insert(name.clone(), value);
            }
        }
        for property in &step.properties {
            report.at(property.name.as_str(), |report| match entries.get_mut(&property.name) {
                Some(value) => self.check(&property.check, value, report),
                None if property.required => property.check.fail("required", "", report),
                None => {}
            });
        }
        if !step.is_closed && step.keys.is_none() && step.others.is_none() {
            return;
        }
        for (key, value) in entries {
            report.at(key.as_str(), |report| {
                let is_bad_key = |keys: &&Check| {
                    !report
                        .trial(|report| self.check(keys, &mut key.as_str().into(), report))
                        .is_empty()
                };
                if step.keys.as_deref().filter(is_bad_key).is_some() {
                    check.fail("propertyNames", "", report);
                }
                if step.properties.iter().any(|property| property.name == *key) {
                    return;
                }
                match &step.others {
                    Some(others) => self.check(others, value, report),
                    None if step.is_closed => check.fail("additionalProperties", "", report),
                    None => {}
                }
            });
        }
    }
}
