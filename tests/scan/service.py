# A line that ends in FOUND must be reported, and no other.
from dataclasses import dataclass
from typing import TypedDict
from unittest import mock

import httpx
import platform_management as api
import requests
from fastapi import FastAPI
from pydantic import BaseModel, Field


@dataclass(frozen=True)
class Job:  # FOUND Task
    id: str
    project_id: str
    name: str
    command: list[str]
    trigger: dict
    status: str
    note: str | None = None


class Base(BaseModel):
    id: str


class Run(Base):  # FOUND Run
    task: str = Field(alias="taskId")


class App(TypedDict, total=False):  # FOUND Project
    id: str
    slug: str
    name: str
    description: str
    region: str


Change = TypedDict("Change", {"id": str, "taskId": str, "startedAt": str, "finishedAt": str})  # FOUND Run


class Task(BaseModel):
    id: int
    title: str
    done: bool


class Project(api.Project):
    slug: str
    name: str


class Deployment:
    """class Run(BaseModel): id: str; task_id: str"""

    id: str
    source: str


# wireterms-allow: a row of the cache
@dataclass
class CachedRun:
    id: str
    task_id: str
    started_at: str


app = FastAPI()
BASE = "https://api.example.com/v1"


@app.get("/tasks/{id}")  # FOUND GET /tasks/{id}
def read(id: str):
    requests.get(f"{BASE}/tasks/{id}")  # FOUND tasks.get
    httpx.request("DELETE", "%s/projects/%s" % (BASE, id))  # FOUND projects.delete
    with httpx.Client(base_url=BASE) as remote:
        remote.post("/tasks/{}/runs".format(id))  # FOUND tasks.run
    requests.get("https://tracker.example.org/tasks")
    return {"/tasks": 1}.get("/tasks")


@mock.patch("service.read")
def patched(): ...
