// A line that ends in FOUND must be reported, and no other.
import axios from "axios";
import express, { type Router } from "express";
import { createRoute } from "@hono/zod-openapi";
import { Hono } from "hono";
import type { Project, Task as ApiTask } from "platform-management";
import * as schemas from "platform-management/schemas";
import * as v from "valibot";
import { z } from "zod";

export interface Task { id: string; name: string; status: string } // FOUND Task
type Job = { id: string; project_id: string; name: string; command: string[]; trigger: unknown; status: string }; // FOUND Task
export type RunDto = Readonly<{ id: string; taskId: string; startedAt: string; exitCode: number }>; // FOUND Run
type TaskStatus = "idle" | "running"; // FOUND TaskStatus
type Where = "eu-west" | "us-east" | "ap-south"; // FOUND Region
type TaskId = string & { __brand: "TaskId" }; // FOUND TaskId
const projectSchema = z.object({ id: z.string(), slug: z.string(), "name": z.string() }).strict(); // FOUND Project
const Execution = v.pipe(v.object({ id: v.string(), taskId: v.string(), startedAt: v.string() }), v.readonly()); // FOUND Run

namespace todo {
  export interface Task { id: string; title: string; done: boolean }
  export interface Project { id: number }
  export type TaskStatus = "todo" | "doing" | "done";
}
interface Tab { id: string; name: string; icon: string; description: string }
interface Row extends Project { id: Project["id"]; slug: string; name: string; region: string; createdAt: string }
interface Run { id: ApiTask["id"]; taskId: ApiTask["id"]; startedAt: ApiTask["createdAt"] }
type NewTask = Omit<ApiTask, "id"> & { name: string; command: string[] };
type Environment = z.infer<typeof projectSchema>;
const Deployment = z.object({ ...schemas.Deployment.shape, id: z.string(), status: z.string() });
const task = { id: "1", projectId: "p", name: "n", command: [], status: "idle" };
// interface Task { id: string; name: string; status: string }
const text = `interface Task { id: string; name: string; status: string } fetch("/tasks")`;

const app = express();
app.get("/health", (_request, response) => response.end()); // FOUND GET /health
app.route("/tasks/:id").delete(remove); // FOUND DELETE /tasks/:id
const edge = new Hono().post("/hooks", (context) => context.text("")); // FOUND POST /hooks
export function mount(things: Router) {
  things.put("/things", guard, handlers.save); // FOUND PUT /things
}
createRoute({ method: "patch", path: "/tasks/{id}", responses: {} }); // FOUND PATCH /tasks/{id}
app.get("env");
cache.get("/tasks", () => load());
new Map().get("/tasks");

const BASE = "https://api.example.com/v1";
const OTHER = "https://tracker.example.org";
await fetch(`${BASE}/tasks/${id}`, { method: "DELETE" }); // FOUND tasks.delete
await fetch("/api/projects?limit=" + limit); // FOUND projects.list
await axios.post<ApiTask>(base + "/tasks/" + id + "/runs", {}); // FOUND tasks.run
async function load() {
  const url = new URL(`/v1/deployments/${id}`, origin);
  return fetch(url); // FOUND deployments.get
}
function relay(url: string) {
  return fetch(url);
}
await fetch(`${OTHER}/tasks`);
await fetch("/static/tasks");
await fetch("/tasks.json");
await fetch(`${BASE}/${anything}`);
navigate("/tasks");
await client.tasks.get(id);

// wireterms-allow: the worker cannot load the SDK
await fetch("/tasks");
await fetch("/tasks"); /* wireterms-allow: a probe */
await fetch("/tasks"); // FOUND tasks.list
/* wireterms-allow */ // FOUND without a reason
await fetch("/projects"); // FOUND projects.list
