import express from "express";

export interface Order {
  buyerId: string;
  total: number;
  state: string;
}

const app = express();
app.get("/health", () => {});

await fetch("/orders");
await fetch("/orders");
