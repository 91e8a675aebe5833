# Request bodies for api.yaml, by the operation that takes them. Every validator must give these verdicts.
access:
  valid:
    - { name: a }
    - { name: a, password: b }
  invalid:
    - {}
    - { name: a, password: 1 }
implied:
  valid:
    - { record: { key: 1 }, list: [1] }
  invalid:
    - { record: {}, list: [1] }
    - { record: { key: 1 }, list: [a] }
nulls:
  valid:
    - { typed: null, constant: null, listed: null }
    - { typed: a, constant: b, listed: c }
  invalid:
    - { typed: 1, constant: null, listed: null }
    - { typed: null, constant: 1, listed: null }
    - { typed: null, constant: null, listed: 1 }
    - { typed: null, constant: null }
annotated:
  valid:
    - { note: { text: a } }
  invalid:
    - { note: {} }
tagged:
  valid:
    - { pets: [{ kind: cat }, { kind: dog }] }
  invalid:
    - { pets: [{ kind: kitten }] }
    - { pets: [{ kind: Cat }] }
nested:
  valid:
    - { medium: Light, length: Flash, power: 1 }
    - { medium: Light, length: Beam }
    - { medium: Horn, length: Flash }
  invalid:
    - { medium: Light, length: Flash, power: high }
    - { medium: Light }
    - { medium: Horn, length: Beam, pitch: low }
