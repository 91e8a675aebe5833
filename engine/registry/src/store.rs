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

fn s3(bucket: &str) -> object_store::Result<Box<dyn ObjectStore>> {
    let builder = AmazonS3Builder::from_env().with_bucket_name(bucket);
    let endpoints = [AmazonS3ConfigKey::Endpoint, AmazonS3ConfigKey::S3Endpoint]
        .map(|key| builder.get_config_value(&key));
    let is_plain = endpoints.iter().flatten().any(|url| url.starts_with("http://"));
    let retry = RetryConfig {
        max_retries: 4,
        retry_timeout: Duration::from_secs(30),
        ..RetryConfig::default()
    };
    Ok(Box::new(builder.with_allow_http(is_plain).with_retry(retry).build()?))
}

/// Without `..` or links, as far as it exists.
fn resolved(folder: &Path) -> std::io::Result<PathBuf> {
    let folder = std::path::absolute(folder)?;
    let existing = folder.ancestors().find(|each| each.exists()).unwrap_or(&folder);
    Ok(existing.canonicalize()?.join(folder.strip_prefix(existing).unwrap_or(Path::new(""))))
}

impl Store {
    /// A folder is relative to `base`.
    pub fn open(place: &str, base: &Path) -> Outcome<Self> {
        let failure = |error: &dyn std::fmt::Display| {
            Failure::new(FailureKind::Io, format!("cannot open the registry {place}: {error}"))
        };
        progress::show("Reading the registry");
        let (place, objects, root) = match place.split_once("://") {
            Some(("s3", rest)) => {
                let (bucket, prefix) = rest.split_once('/').unwrap_or((rest, ""));
                (
                    place.trim_end_matches('/').to_owned(),
                    s3(bucket).map_err(|error| failure(&error))?,
                    Key::parse(prefix),
                )
            }
            Some(_) => {
                let failure = failure(&"it must be a folder or s3://BUCKET/PREFIX");
                return Err(Failure { kind: FailureKind::Usage, ..failure });
            }
            None => {
                let folder = base.join(place);
                let root =
                    Key::from_absolute_path(resolved(&folder).map_err(|error| failure(&error))?);
                (
                    folder.display().to_string(),
                    Box::new(LocalFileSystem::new().with_fsync(true)) as Box<dyn ObjectStore>,
                    root,
                )
            }
        };
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(|error| failure(&error))?;
        Ok(Self { place, objects, root: root.map_err(|error| failure(&error))?, runtime })
    }

    fn key(&self, relative: &str) -> Key {
        self.root.parts().chain(Key::from(relative).parts()).collect()
    }

    fn failure(&self, error: Error) -> Failure {
        Failure::new(FailureKind::Io, format!("the registry {} failed: {error}", self.place))
    }

    pub fn list(&self, folder: &str) -> Outcome<Listing> {
        let found = self
            .runtime
            .block_on(self.objects.list_with_delimiter(Some(&self.key(folder))))
            .map_err(|error| self.failure(error))?;
        let name = |key: &Key| key.filename().map(str::to_owned);
        Ok(Listing {
            folders: found.common_prefixes.iter().filter_map(name).collect(),
            files: found.objects.iter().filter_map(|each| name(&each.location)).collect(),
        })
    }

    /// Up to `length` bytes of each object that exists.
    pub fn starts(&self, keys: &[String], length: u64) -> Outcome<Vec<Option<Vec<u8>>>> {
        const AT_ONCE: usize = 16;
        let start = async |relative: &String| {
            let key = self.key(relative);
            match self.objects.get_range(&key, 0..length).await {
                Ok(bytes) => Ok(Some(bytes.to_vec())),
                Err(Error::NotFound { .. }) => Ok(None),
                // An empty object has no such range.
                Err(error) => self
                    .objects
                    .head(&key)
                    .await
                    .ok()
                    .filter(|meta| meta.size == 0)
                    .map(|_| Some(Vec::new()))
                    .ok_or(error),
            }
        };
        self.runtime
            .block_on(stream::iter(keys).map(start).buffered(AT_ONCE).try_collect())
            .map_err(|error| self.failure(error))
    }

    pub fn read(&self, relative: &str) -> Outcome<Vec<u8>> {
        let whole = self
            .runtime
            .block_on(async { self.objects.get(&self.key(relative)).await?.bytes().await });
        Ok(whole.map_err(|error| self.failure(error))?.to_vec())
    }

    /// Gives false if something has that key already.
    pub fn create(&self, relative: &str, text: String) -> Outcome<bool> {
        match self.runtime.block_on(self.objects.put_opts(
            &self.key(relative),
            text.into(),
            PutMode::Create.into(),
        )) {
            Ok(_) => Ok(true),
            Err(Error::AlreadyExists { .. } | Error::Precondition { .. }) => Ok(false),
            Err(error) => Err(self.failure(error)),
        }
    }
}
