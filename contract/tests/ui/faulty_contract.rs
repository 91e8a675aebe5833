use wireterms::prelude::*;

define_contract! {
    planes: {
        management: { server: "https://api.example.com", variables: { region: "eu" }, auth: baerer },
    },
    groups: [],
}

fn main() {}
