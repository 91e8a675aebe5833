use crate::api::{Api, Naming};
use crate::lower::lower;
use crate::testing::json;

fn lowered<T>(naming: Naming, paths: &str, inspect: impl FnOnce(&Api) -> T) -> Result<T, String> {
    let root = json(&format!("{{ paths: {{ {paths} }} }}"));
    let api = lower("default", root.as_object().unwrap(), naming, &mut Vec::new());
    api.map(|api| inspect(&api)).map_err(|fault| fault.message)
}

fn ids(api: &Api) -> Vec<String> {
    api.operations().map(|operation| operation.id.clone()).collect()
}

#[test]
fn a_tidy_name_is_what_a_person_would_choose() {
    for (route, id, tag, wanted) in [
        ("get /v2/droplets", "droplets_list", "Droplets", "droplets.list"),
        ("get /v2/vpcs/{id}/members", "vpcs_list_members", "VPCs", "vpcs.list_members"),
        ("post /v2/actions", "dropletActions_post", "Droplet Actions", "droplet_actions.post"),
        (
            "post /v1/responses",
            "create_openai_response_v1_responses_post",
            "Agents",
            "agents.create_openai_response",
        ),
        ("get /items/{item_id}", "read_item_items__item_id__get", "", "items.read"),
        ("get /pets", "getPets", "pet", "pet.list"),
        ("get /pets/{id}", "getPetById", "pets", "pets.get_by_id"),
        ("delete /pets", "deletePets", "pets", "pets.delete_pets"),
        ("post /policies", "create-a-policy", "Policies", "policies.create"),
        ("get /settings", "getSettings", "Settings", "settings.get"),
        ("get /keys", "listAPIKeys", "API Keys", "api_keys.list"),
        ("get /apps", "listOAuthAppIDsByIPv6", "OAuth", "oauth.list_app_ids_by_ipv6"),
        ("get /users", "getAllUsersUsingGET_1", "user-controller", "user.get_all"),
        ("get /users", "UsersController_findAll", "", "users.find_all"),
        ("get /users", "UserService_ListUsers", "UserService", "user.list"),
        ("get /users", "v1_users_list", "users", "users.list"),
        ("post /chat", "v1.chat.completions.create", "", "chat.completions.create"),
        ("get /user/repos", "repos/list-for-user", "", "repos.list_for_user"),
        ("get /api/v1/users/{id}", "getApiV1UsersById", "Users", "users.get"),
        ("get /api/tasks", "api_tasks_list", "Tasks", "tasks.list"),
        ("get /v1/agents", "agents_api_v1_agents_list", "beta.agents", "beta.agents.list"),
        ("get /actions/{key}", "getAction", "Droplet Actions", "droplet_actions.get"),
        ("post /payments", "post-payments", "Payments", "payments.create"),
        ("get /pet/{id}", "getPetById", "Pets", "pets.get"),
        ("post /validateId", "", "Utility", "utility.validate_id"),
        (
            "get /exports/{key}",
            "projects_exports_retrieve",
            "Export",
            "export.projects_exports_retrieve",
        ),
        ("head /health/ping", "", "", "health.head_ping"),
        ("get /api/v1/users/{id}/keys", "", "Users", "users.keys.list"),
        ("delete /users/{id}/keys", "", "", "users.keys.delete_all"),
        ("post /runs/{id}/cancel", "", "", "runs.cancel"),
        ("post /v2/jobs/{name}:cancel", "", "", "v2.jobs.cancel"),
        ("get /files/{bucket}/{key}", "", "", "files.get_by_key"),
        ("get /config.json", "", "", "config.get"),
        ("get /", "", "", "get"),
    ] {
        let (method, path) = route.split_once(' ').unwrap();
        let paths = format!("'{path}': {{ {method}: {{ operationId: '{id}', tags: ['{tag}'] }} }}");
        assert_eq!(lowered(Naming::Tidy, &paths, ids).unwrap(), [wanted], "{route}");
    }
}

#[test]
fn a_given_name_wins_and_renumbers_no_other() {
    let paths = "
        /a: { get: { operationId: find, tags: [Chat], x-sdk-name: chat.completions.create } },
        /b: { get: { operationId: find, tags: [Chat] } },
        /c: { get: { x-sdk-name: health } }";
    let names = lowered(Naming::Ids, paths, ids).unwrap();
    assert_eq!(names, ["Chat.completions.create", "Chat.find2", "health"]);
}

#[test]
fn the_sdks_have_every_name_and_every_group_above_it_but_nothing_that_is_ignored() {
    let paths = "
        /a: { get: { x-sdk-name: [a.b.c.get, fetch] } },
        /b: { get: { x-sdk-name: a.b.c.get, x-sdk-ignore: true }, put: { x-sdk-name: hidden.put, x-sdk-ignore: true } }";
    lowered(Naming::Ids, paths, |api| {
        assert_eq!(ids(api), ["a.b.c.get", "a.b.c.get2", "hidden.put"]);
        let api = api.for_sdks();
        assert_eq!(ids(api), ["a.b.c.get", "fetch"]);
        let groups: Vec<_> = api.groups.iter().map(|group| group.path.join(".")).collect();
        assert_eq!(groups, ["a", "a.b", "a.b.c", ""]);
    })
    .unwrap();
}

#[test]
fn a_clash_is_an_error_that_names_both_routes() {
    for (naming, first, second, wanted) in [
        (
            Naming::Tidy,
            "operationId: pets.getPet",
            "operationId: pets.get",
            "`GET /b` and `GET /a` would both be `pets.get`",
        ),
        (
            Naming::Ids,
            "x-sdk-name: pets.get_all",
            "operationId: pets.getAll",
            "would both be `pets.get_all`",
        ),
        (
            Naming::Ids,
            "x-sdk-name: pets",
            "operationId: pets.get",
            "`GET /a` would be `pets`, which is a group that holds `GET /b`",
        ),
        (Naming::Ids, "x-sdk-name: pets..get", "", "must be a path"),
        (Naming::Ids, "x-sdk-name: []", "", "must be a path"),
    ] {
        let paths = format!("/a: {{ get: {{ {first} }} }}, /b: {{ get: {{ {second} }} }}");
        let message = lowered(naming, &paths, ids).unwrap_err();
        assert!(message.contains(wanted) && message.contains("x-sdk-name"), "{message}");
    }
}
