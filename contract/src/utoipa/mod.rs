//! The bridge to utoipa, both ways.

mod adopt;
mod offer;

pub use ::utoipa::__dev::ComposeSchema;
pub use ::utoipa::ToSchema;

pub use self::adopt::{Utoipa, adopted};
pub use self::offer::{held_schemas, own_name, own_schema};

/// A schema as utoipa holds it.
pub type Described = ::utoipa::openapi::RefOr<::utoipa::openapi::Schema>;

const COMPONENTS: &str = "#/components/schemas/";

/// Lets types that derive utoipa's `ToSchema` be bodies, responses and fields: `from_utoipa!(Pet, Owner)`.
///
/// The types that they hold need no listing. For a type of another crate, use [`Utoipa`](crate::Utoipa).
#[macro_export]
macro_rules! from_utoipa {
    ($($type:ty),+ $(,)?) => {$(
        impl $crate::Schema for $type {
            fn shape() -> &'static $crate::__private::Shape {
                $crate::__private::utoipa::adopted::<Self>()
            }
        }
    )+};
}
