// A line that ends in FOUND must be reported, and no other.

/// A copy.
#[derive(Debug, serde::Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Execution { // FOUND Run
    id: String,
    #[serde(rename = "taskId")]
    owner: String,
    started_at: String,
}

#[cfg_attr(feature = "serde", derive(Serialize))]
struct ProjectResponse { id: String, slug: String, name: String } // FOUND Project

struct Run { id: String, task_id: String, started_at: String }

#[derive(Serialize)]
struct Task { id: u64, future: String, waker: String }

#[derive(Serialize)]
struct Project {
    #[serde(flatten)]
    inner: platform_management::Project,
    slug: String,
    name: String,
}

// wireterms-allow: the form of the export file
#[derive(Serialize)]
struct Exported { id: String, task_id: String, started_at: String }

#[get("/tasks/{id}")] // FOUND GET /tasks/{id}
async fn read() {}

#[utoipa::path(post, path = "/tasks", responses((status = 201)))] // FOUND POST /tasks
async fn create() {}

#[path = "/other.rs"]
mod other;

async fn routes(client: reqwest::Client, base: &str, id: &str) {
    Router::new()
        .route("/health", get(health).post(reset)) // FOUND GET /health
        .nest("/v1", plane.router());
    App::new().service(web::resource("/ping").to(ping)); // FOUND /ping
    client.delete(format!("{base}/tasks/{id}")).send().await; // FOUND tasks.delete
    reqwest::get("https://api.example.com/v1/projects").await; // FOUND projects.list
    reqwest::get("https://tracker.example.org/projects").await;
    table.get("/tasks");
    let _ = r#"Router::new().route("/a", get(a))"#;
}
