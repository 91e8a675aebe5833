module runtime.invalid

go 1.24
