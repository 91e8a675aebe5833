//! The few things that the registry asks of object_store, as blocking calls.

use std::path::{Path, PathBuf};
use std::time::Duration;

use futures_util::{StreamExt, TryStreamExt, stream};
use object_store::aws::{AmazonS3Builder, AmazonS3ConfigKey};
use object_store::local::LocalFileSystem;
use object_store::path::Path as Key;
use object_store::{Error, ObjectStore, ObjectStoreExt, PutMode, RetryConfig};
use tokio::runtime::Runtime;
use wireterms_model::{Failure, FailureKind, Outcome, progress};

use super::s3_settings::with_profile;

pub struct Store {
    /// As the user knows it.
    pub place: String,
    objects: Box<dyn ObjectStore>,
    root: Key,
    runtime: Runtime,
}

#[derive(Default)]
pub struct Listing {
    pub folders: Vec<String>,
    pub files: Vec<String>,
}

fn s3(builder: AmazonS3Builder) -> object_store::Result<Box<dyn ObjectStore>> {
    let endpoints = [AmazonS3ConfigKey::Endpoint, AmazonS3ConfigKey::S3Endpoint]
        .map(|key| builder.get_config_value(&key));
    let is_plain_http = endpoints.iter().flatten().any(|url| url.starts_with("http://"));
    let retry = RetryConfig {
        max_retries: 4,
        retry_timeout: Duration::from_secs(30),
        ..RetryConfig::default()
    };
    Ok(Box::new(builder.with_allow_http(is_plain_http).with_retry(retry).build()?))
}

/// Without `..` or links, as far as it exists.
fn resolved(folder: &Path) -> std::io::Result<PathBuf> {
    let folder = std::path::absolute(folder)?;
    let existing = folder.ancestors().find(|each| each.exists()).unwrap_or(&folder);
    Ok(existing.canonicalize()?.join(folder.strip_prefix(existing).unwrap_or(Path::new(""))))
}

fn runtime() -> std::io::Result<Runtime> {
    tokio::runtime::Builder::new_current_thread().enable_all().build()
}

fn cannot_open(place: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::new(FailureKind::Io, format!("cannot open the registry {place}: {cause}"))
}

impl Store {
    /// A folder is relative to `base`.
    pub fn open(place: &str, base: &Path) -> Outcome<Self> {
        progress::show("Reading the registry");
        let opened = match place.split_once("://") {
            None => Self::in_folder(&base.join(place)),
            Some(("s3", rest)) => {
                let (bucket, prefix) = rest.split_once('/').unwrap_or((rest, ""));
                let variable = |name: &str| std::env::var(name).ok().filter(|it| !it.is_empty());
                let builder =
                    with_profile(AmazonS3Builder::from_env(), &variable).map_err(|failure| {
                        failure.about(&format!("cannot open the registry {place}"))
                    })?;
                Self::on_s3(place, builder.with_bucket_name(bucket), prefix)
            }
            Some(_) => {
                let failure = cannot_open(place, "it must be a folder or s3://BUCKET/PREFIX");
                return Err(Failure { kind: FailureKind::Usage, ..failure });
            }
        };
        opened.map_err(|cause| cannot_open(place, cause))
    }

    fn in_folder(folder: &Path) -> Result<Self, Box<dyn std::error::Error>> {
        Ok(Self {
            place: folder.display().to_string(),
            objects: Box::new(LocalFileSystem::new().with_fsync(true)),
            root: Key::from_absolute_path(resolved(folder)?)?,
            runtime: runtime()?,
        })
    }

    fn on_s3(
        url: &str,
        builder: AmazonS3Builder,
        prefix: &str,
    ) -> Result<Self, Box<dyn std::error::Error>> {
        Ok(Self {
            place: url.trim_end_matches('/').to_owned(),
            objects: s3(builder)?,
            root: Key::parse(prefix)?,
            runtime: runtime()?,
        })
    }

    fn key(&self, relative: &str) -> Key {
        self.root.parts().chain(Key::from(relative).parts()).collect()
    }

    fn failure(&self, error: Error) -> Failure {
        Failure::new(FailureKind::Io, format!("the registry {} failed: {error}", self.place))
    }

    fn wait_for<T>(&self, request: impl Future<Output = object_store::Result<T>>) -> Outcome<T> {
        self.runtime.block_on(request).map_err(|error| self.failure(error))
    }

    pub fn list(&self, folder: &str) -> Outcome<Listing> {
        let found = self.wait_for(self.objects.list_with_delimiter(Some(&self.key(folder))))?;
        let name = |key: &Key| key.filename().map(str::to_owned);
        Ok(Listing {
            folders: found.common_prefixes.iter().filter_map(name).collect(),
            files: found.objects.iter().filter_map(|each| name(&each.location)).collect(),
        })
    }

    /// Up to `length` bytes of each object, or `None` for one that does not exist.
    pub fn first_bytes(&self, keys: &[String], length: u64) -> Outcome<Vec<Option<Vec<u8>>>> {
        const CONCURRENT_REQUESTS: usize = 16;
        let read_one = async |relative: &String| {
            let key = self.key(relative);
            match self.objects.get_range(&key, 0..length).await {
                Ok(bytes) => Ok(Some(bytes.to_vec())),
                Err(Error::NotFound { .. }) => Ok(None),
                Err(error) => {
                    // Any range of an empty object is an error.
                    let is_empty = self.objects.head(&key).await.is_ok_and(|meta| meta.size == 0);
                    if is_empty { Ok(Some(Vec::new())) } else { Err(error) }
                }
            }
        };
        self.wait_for(stream::iter(keys).map(read_one).buffered(CONCURRENT_REQUESTS).try_collect())
    }

    pub fn read(&self, relative: &str) -> Outcome<Vec<u8>> {
        let object = self.wait_for(self.objects.get(&self.key(relative)))?;
        Ok(self.wait_for(object.bytes())?.to_vec())
    }

    /// Returns false if something has that key already.
    pub fn create(&self, relative: &str, text: String) -> Outcome<bool> {
        let key = self.key(relative);
        let request = self.objects.put_opts(&key, text.into(), PutMode::Create.into());
        match self.runtime.block_on(request) {
            Ok(_) => Ok(true),
            Err(Error::AlreadyExists { .. } | Error::Precondition { .. }) => Ok(false),
            Err(error) => Err(self.failure(error)),
        }
    }
}
