#[derive(serde::Deserialize)]
struct Order {
    buyer_id: String,
    total: i64,
}

fn routes() -> axum::Router {
    axum::Router::new().route("/ready", axum::routing::get(ready))
}
