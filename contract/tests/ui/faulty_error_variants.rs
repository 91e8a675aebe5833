use wireterms::prelude::*;

define_errors! {
    enum TaskError {
        NoStatus,
        #[status(200)]
        NotAnError,
        #[status(409)]
        Unnamed(u8),
    }
}

define_endpoint!(Delete { method: DELETE, path: "/", plane: management, errors: TaskError });

fn main() {}
