use std::error::Error;
use std::net::Ipv4Addr;
use std::path::PathBuf;

use clap::Parser;
use platform_server::Platform;
use tokio::net::TcpListener;
use wireterms_server::LogFormat;

/// Serves the example's three planes on loopback.
#[derive(Parser)]
struct Arguments {
    /// 0 picks a free port.
    #[arg(long, default_value_t = 3000)]
    port: u16,

    /// A SQLite file. Without it, the data is kept in memory.
    #[arg(long)]
    database: Option<PathBuf>,

    /// Write logs as JSON.
    #[arg(long)]
    json_logs: bool,
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let arguments = Arguments::parse();
    wireterms_server::init_logging(
        if arguments.json_logs { LogFormat::Json } else { LogFormat::Pretty },
        tracing::Level::INFO,
    );
    let platform = Platform::open(arguments.database.as_deref()).await?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, arguments.port)).await?;
    let address = listener.local_addr()?;

    println!("Development credentials, which are new at each start:");
    for plane in &platform.planes {
        println!(
            "{:<10}  http://{address}/{:<10}  {}: {}",
            plane.name,
            plane.name,
            plane.header,
            plane.credential.expose()
        );
    }
    Ok(wireterms_server::serve(listener, platform.router).await?)
}
