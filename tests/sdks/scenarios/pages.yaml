- name: a cursor at a dotted path, sent in a header
  sdk: pages
  call: api.cursor
  each: true
  replies:
    - &toA { json: { result: { rows: [1, 2] }, meta: { nextToken: a } } }
    - &three { json: { result: { rows: [3] } } }
  requests: [{ headers: { x-after: null } }, { headers: { x-after: a } }]
  outcome: { ok: [1, 2, 3] }
- name: page objects lead to each other, through an empty one
  sdk: pages
  call: api.cursor
  byPage: true
  replies: [*toA, { json: { meta: { nextToken: b } } }, *three]
  outcome: { ok: [[1, 2], [], [3]] }
- name: a cursor in the body leaves the rest of it alone
  sdk: pages
  call: api.search
  body: { word: w, range: { size: 2 } }
  each: true
  replies: [*toA, *three]
  requests:
    - { json: { word: w, range: { size: 2 } } }
    - { line: POST /search, json: { word: w, range: { size: 2, after: a } } }
  outcome: { ok: [1, 2, 3] }
- name: a cursor makes a body where there was none
  sdk: pages
  call: api.search
  each: true
  replies: [*toA, *three]
  requests: [{ text: "" }, { json: { range: { after: a } } }]
  outcome: { ok: [1, 2, 3] }
- name: the body's first cursor counts as seen
  sdk: pages
  call: api.search
  body: { range: { after: a } }
  each: true
  replies: [*toA]
  requests: [{}]
  outcome: { ok: [1, 2] }

- name: the last item is the cursor, while there is more
  sdk: pages
  call: api.last
  each: true
  replies:
    - &ab { json: { data: [{ id: a }, { id: b }], has_more: true } }
    - { json: { data: [{ id: c }], has_more: false } }
  requests: [{ line: GET /last }, { line: "GET /last?after=b" }]
  outcome: { ok: [{ id: a }, { id: b }, { id: c }] }
- name: a server that ignores the last item
  sdk: pages
  call: api.last
  each: true
  replies: [*ab, *ab]
  requests: [{}, {}]
  outcome: { ok: [{ id: a }, { id: b }] }
- name: an empty page has no last item, whatever it promises
  sdk: pages
  call: api.last
  each: true
  replies: [{ json: { data: [], has_more: true } }]
  requests: [{}]
  outcome: { ok: [] }

- name: an offset goes on from the caller's, past a short page, up to the total
  sdk: pages
  call: api.offset
  params: { skip: 10, take: 5 }
  each: true
  replies:
    - { json: { result: { rows: [1, 2] }, meta: { count: 13 } } }
    - { json: { result: { rows: [3] }, meta: { count: 13 } } }
  requests: [{ route: [GET /offset, skip=10, take=5] }, { route: [GET /offset, skip=12, take=5] }]
  outcome: { ok: [1, 2, 3] }
- name: without a total, an empty page is the end
  sdk: pages
  call: api.offset
  each: true
  replies: [&two { json: { result: { rows: [1, 2] } } }, { json: { result: { rows: [] } } }]
  requests: [{ line: GET /offset }, { line: "GET /offset?skip=2" }]
  outcome: { ok: [1, 2] }
- name: a server that ignores the offset
  sdk: pages
  call: api.offset
  each: true
  replies: [*two, *two]
  requests: [{}, {}]
  outcome: { ok: [1, 2] }
- name: a server that starts over after its last page
  sdk: pages
  call: api.numbered
  each: true
  replies: [*two, *three, *two]
  requests: [{ line: GET /numbered }, { line: "GET /numbered?page=1" }, { line: "GET /numbered?page=2" }]
  outcome: { ok: [1, 2, 3] }
- name: the pages that the caller skipped count towards the total
  sdk: pages
  call: api.numbered
  params: { page: 2 }
  byPage: true
  replies:
    - { json: { result: { rows: [5, 6] }, meta: { count: 7 } } }
    - { json: { result: { rows: [7] }, meta: { count: 7 } } }
  requests: [{ line: "GET /numbered?page=2" }, { line: "GET /numbered?page=3" }]
  outcome: { ok: [[5, 6], [7]] }

- name: a URL replaces the query, may be relative, and gets the key once
  sdk: pages
  call: api.follow
  client: { apiKey: SECRET }
  params: { colour: red }
  each: true
  replies:
    - { json: { result: { rows: [1] }, meta: { link: "{url}/v2/more?at=a%2Fb#top" } } }
    - { json: { result: { rows: [2] }, meta: { link: "?at=c&key=SECRET" } } }
    - *three
  requests:
    - { route: [GET /url, colour=red, key=SECRET] }
    - { line: "GET /v2/more?at=a%2Fb&key=SECRET" }
    - { line: "GET /v2/more?at=c&key=SECRET" }
  outcome: { ok: [1, 2, 3] }
- name: a URL that leads back to the first page
  sdk: pages
  call: api.follow
  each: true
  replies:
    - { json: { result: { rows: [1] }, meta: { link: /more } } }
    - { json: { result: { rows: [2] }, meta: { link: "{url}/url" } } }
  requests: [{}, {}]
  outcome: { ok: [1, 2] }
- name: a URL on another origin is an error
  sdk: pages
  call: api.follow
  client: { apiKey: SECRET }
  each: true
  replies: [{ json: { result: { rows: [1] }, meta: { link: "{other}/url?key=SECRET" } } }]
  requests: [{}]
  outcome: { error: encode }
- name: so is one with a user in it
  sdk: pages
  call: api.follow
  each: true
  replies: [{ json: { result: { rows: [1] }, meta: { link: "http://a@127.0.0.1:{port}/more" } } }]
  requests: [{}]
  outcome: { error: encode }
- name: the Link header's next, among others
  sdk: pages
  call: api.link
  each: true
  replies:
    - json: [1, 2]
      headers:
        link: '</link?p=0>; title="a, b; rel=next"; rel="prev", <{url}/link?p=2,3>; REL="last next"'
    - { json: [3], headers: { link: "</link?p=4>;rel=next" } }
    - { json: [4], headers: { link: '</link>; rel="first"' } }
  requests: [{ line: GET /link }, { line: "GET /link?p=2,3" }, { line: "GET /link?p=4" }]
  outcome: { ok: [1, 2, 3, 4] }
- name: a Link to another origin is an error
  sdk: pages
  call: api.link
  each: true
  replies: [{ json: [1], headers: { link: "<{other}/link>; rel=next" } }]
  requests: [{}]
  outcome: { error: encode }

- name: dropshot's pages
  sdk: pages
  call: api.dropshot
  each: true
  replies: [{ json: { items: [1], next_page: a } }, { json: { items: [2], next_page: null } }]
  requests: [{}, { line: "GET /dropshot?page_token=a" }]
  outcome: { ok: [1, 2] }
- name: Azure's pages, whose link is fetched with a GET
  sdk: pages
  call: api.azure
  path: [s]
  each: true
  replies: [{ json: &azure { value: [1], "@odata.nextLink": /more } }, { json: { value: [2] } }]
  requests: [{ line: POST /azure/s }, { line: GET /more }]
  outcome: { ok: [1, 2] }
- name: their usual method still gives the body
  sdk: pages
  call: api.azure
  path: [s]
  replies: [{ json: *azure }]
  requests: [{}]
  outcome: { ok: *azure }
