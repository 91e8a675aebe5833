from dataclasses import dataclass

import requests
from fastapi import FastAPI

app = FastAPI()


@dataclass
class OrderDto:
    buyer_id: str
    total: int
    state: str


@app.post("/checkout/{cart}")
def checkout(base, cart):
    requests.delete(f"{base}/carts/{cart}")
