//! How groups nest. Each is known by its position in the plane.

use foldhash::HashMap;
use wireterms_model::api::Api;
use wireterms_model::names::Scope;

use super::Sdk;

/// For each group, the one that holds it. There is none for a group that the client holds.
pub(super) fn parents(api: &Api) -> Vec<Option<usize>> {
    let paths = api.groups.iter().map(|group| group.path.as_slice());
    let positions: HashMap<_, _> = paths.clone().zip(0..).collect();
    let parent = |path: &[String]| match path {
        [] | [_] => None,
        [above @ .., _] => positions.get(above).copied(),
    };
    paths.map(parent).collect()
}

impl Sdk<'_, '_> {
    /// The group that holds the client's own methods, if it has any.
    pub fn client_group(&self) -> Option<usize> {
        self.api.groups.iter().position(|group| group.path.is_empty())
    }

    /// Whether the group is a property of the client.
    pub fn is_top_group(&self, position: usize) -> bool {
        self.api.groups[position].path.len() == 1
    }

    pub fn parent_group(&self, position: usize) -> Option<usize> {
        self.parents[position]
    }

    pub fn subgroups(&self, position: usize) -> impl Iterator<Item = usize> {
        (0..self.parents.len()).filter(move |each| self.parents[*each] == Some(position))
    }

    /// Each group's name in what holds it. `spell` takes the last part of its path, and `top` has the names
    /// that the client keeps for itself.
    pub fn group_properties(&self, top: Scope, spell: impl Fn(&str) -> String) -> Vec<String> {
        let mut scopes = HashMap::default();
        scopes.insert(None, top);
        let mut properties = Vec::new();
        for (group, parent) in self.api.groups.iter().zip(&self.parents) {
            let claim = |name: &String| scopes.entry(*parent).or_default().claim(&spell(name));
            properties.push(group.path.last().map(claim).unwrap_or_default());
        }
        properties
    }

    /// What leads from the client to a group, such as `.chat.completions`. `suffix` follows each step.
    pub fn access_to(&self, position: usize, properties: &[String], suffix: &str) -> String {
        if self.api.groups[position].path.is_empty() {
            return String::new();
        }
        let above = self.parents[position].map(|parent| self.access_to(parent, properties, suffix));
        format!("{}.{}{suffix}", above.unwrap_or_default(), properties[position])
    }
}

/// A group's heading in a README, from what leads to it.
pub fn heading(access: &str) -> String {
    if access.is_empty() { "The client".to_owned() } else { access[1..].replace("()", "") }
}
