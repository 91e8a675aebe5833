{ type: integer, format: int64 }
