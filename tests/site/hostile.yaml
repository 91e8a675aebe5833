openapi: 3.1.0
info: { title: '<script>globalThis.ran = 1</script>', version: '1' }
paths:
  /notes:
    get:
      operationId: notes.list
      summary: 'List <img src=x onerror="globalThis.ran = 1"> notes'
      description: |
        **Bold**, <script>globalThis.ran = 1</script> and [a link](javascript:globalThis.ran=1).

        <img src="x" onerror="globalThis.ran = 1">

        ![A picture](https://pictures.invalid/a.png)
      responses:
        '200': { description: Fine., content: { application/json: { schema: { $ref: '#/components/schemas/Note' } } } }
components:
  schemas:
    Note: { properties: { '<img src=x onerror=globalThis.ran=1>': { enum: ['</script>'], description: '<b onclick="x">' } } }
