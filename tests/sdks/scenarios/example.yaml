# Calls to the example's server, in order. `save` names parts of a result for later steps.

- sdk: management
  call: projects.create
  body: { slug: a, name: " A ", description: old }
  outcome: { has: { name: A, region: eu-west } }
  save: { project: /id }
- { sdk: management, call: projects.create, body: { slug: b, name: B }, outcome: { has: { description: null } } }
- { sdk: management, call: projects.create, body: { slug: c, name: C, region: us-east }, outcome: { has: { region: us-east } } }
- sdk: management
  call: projects.list
  params: { limit: 2 }
  each: true
  outcome: { has: [{ slug: a }, { slug: b }, { slug: c }] }
- { sdk: management, call: projects.update, path: ["{project}"], body: { name: New }, outcome: { has: { name: New, description: old } } }
- { sdk: management, call: projects.update, path: ["{project}"], body: { description: null }, outcome: { has: { name: New, description: null } } }
- { sdk: management, call: projects.create, body: { slug: a, name: Again }, outcome: { error: api, status: 409, tag: SlugTaken } }
- { sdk: management, call: projects.create, body: { slug: "A!", name: "" }, outcome: { error: api, status: 422, tag: Validation } }
- { sdk: management, call: projects.list, client: { token: SECRET }, outcome: { error: api, status: 401, tag: Unauthorized } }

- { sdk: management, call: environments.create, path: ["{project}"], body: { name: production }, outcome: {}, save: { environment: /id } }
- sdk: management
  call: deployments.create
  path: ["{environment}"]
  body: { source: &image { type: image, reference: "site:1" }, promote: true }
  options: { headers: { idempotency-key: once } }
  repeat: 2
  outcome: { has: { source: *image, status: live } }
  save: { deployment: /id }
- sdk: management
  call: deployments.list
  path: ["{environment}"]
  params: { status: [live, superseded] }
  each: true
  outcome: { has: [{ id: "{deployment}" }] }
- { sdk: management, call: deployments.history, path: ["{deployment}"], each: true, outcome: { has: [{ status: ready }, { status: live }] } }
- { sdk: management, call: tasks.delete, path: [task_1], outcome: { error: api, status: 404, tag: NotFound } }

- sdk: baas
  call: storage.upload
  body: { path: avatars/é.png, file: { file: true, name: a.png, contentType: image/png } }
  outcome: { has: { path: avatars/é.png, contentType: image/png, sizeBytes: 5 } }
  save: { file: /id }
- { sdk: baas, call: storage.download, path: ["{file}"], outcome: { ok: [0, 255, 13, 10, 10] } }
