# config/README.md explains the keys. A description here completes the message "expected ...".
# The parameters of the generated families are checked in vc/study/graphs/families.py.
$schema: https://json-schema.org/draft/2020-12/schema
description: keys and values, such as 'name' and 'experiments'
type: object
additionalProperties: false
required: [name, experiments]
properties:
  name: {$ref: "#/$defs/name"}
  algorithms: {$ref: "#/$defs/algorithms"}
  as_published: {$ref: "#/$defs/flag"}
  seeds: {$ref: "#/$defs/seeds"}
  time_limit: {$ref: "#/$defs/time_limit"}
  give_up: {$ref: "#/$defs/give_up"}
  memory_limit_mb: {description: a whole number of megabytes, type: integer, minimum: 1}
  max_job_minutes: {description: a whole number of minutes, type: integer, minimum: 1}
  max_job_memory_mb: {description: a whole number of megabytes, type: integer, minimum: 1}
  exclusive: {$ref: "#/$defs/flag"}
  replays: {$ref: "#/$defs/flag"}
  reuse_runs: {$ref: "#/$defs/flag"}
  only:
    description: a list of experiments' names
    type: [array, "null"]
    items: {$ref: "#/$defs/text"}
  labels:
    description: 'names with the text to show for each, such as {even_cpp: "Even (C++)"}'
    type: object
    additionalProperties: {description: text, type: [string, number]}
  page:
    description: "keys and values, such as {width_mm: 140, font_pt: 8}"
    type: object
    additionalProperties: false
    properties:
      width_mm: {description: a width from 60 to 400 mm, type: number, minimum: 60, maximum: 400}
      font_pt: {description: a size from 5 to 14 pt, type: number, minimum: 5, maximum: 14}
  snap_mirror: {description: a folder or URL, type: [string, "null"]}
  downloads:
    description: a list of graphs, each starting with '- name'
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, url]
      properties:
        name: {$ref: "#/$defs/name"}
        url: {description: the http or https URL of a file, type: string, pattern: '^https?://[^/\s]+/\S*[^/\s]$'}
        sha256: {description: 64 hexadecimal digits in quotation marks, type: string, pattern: '^[0-9a-fA-F]{64}$'}
  solver_folder: {description: a folder, type: [string, "null"]}
  families:
    description: a list of families, each starting with '- name'
    type: array
    items:
      type: object
      additionalProperties: false
      required: [name, callable]
      properties:
        name: {$ref: "#/$defs/name"}
        callable: {$ref: "#/$defs/function"}
        sources: {$ref: "#/$defs/texts"}
  solvers:
    description: a list of solvers, each starting with '- name'
    type: array
    items: {$ref: "#/$defs/solver"}
  compare:
    description: a list of pairs, each starting with '- algorithm'
    type: array
    items:
      type: object
      additionalProperties: false
      required: [algorithm, against]
      properties:
        algorithm: {$ref: "#/$defs/text"}
        against: {$ref: "#/$defs/texts"}
  experiments:
    description: a list of experiments, each starting with '- name'
    type: array
    minItems: 1
    items: {$ref: "#/$defs/experiment"}

$defs:
  name:
    description: a name of at most 60 letters, digits, '_', '+' and '-' that starts with a letter or digit (quote a number)
    type: string
    pattern: '^[A-Za-z0-9][A-Za-z0-9_+-]{0,59}(?!\n)$'
  text: {description: text, type: string}
  texts:
    description: one name or a list of names
    type: [string, array]
    minItems: 1
    items: {$ref: "#/$defs/text"}
  function: {description: "'file.py:function' or 'module:function'", type: string, pattern: '.:\w+$'}
  column: {description: "a name of letters, digits and '_'", type: string, pattern: '^[^\W\d]\w*$'}
  flag: {description: true or false, type: boolean}
  count: {description: a whole number from 1 to 10000, type: integer, minimum: 1, maximum: 10000}
  algorithms:
    description: a list of distinct names, such as [local2+, hrg]
    type: array
    minItems: 1
    uniqueItems: true
    items: {$ref: "#/$defs/text"}
  seeds:
    description: a number of runs from 1 to 100000, or a list of distinct seeds
    type: [integer, array]
    minimum: 1
    maximum: 100000
    minItems: 1
    uniqueItems: true
    items: {description: a whole number from 0 up, type: integer, minimum: 0}
  time_limit:
    description: a number of seconds above 0 and at most 10000000
    type: number
    exclusiveMinimum: 0
    maximum: 10000000
  give_up:
    description: the name of a parameter, such as n, or false
    type: [string, boolean, "null"]
    not: {const: true}
  solver:
    type: object
    additionalProperties: false
    required: [name]
    properties:
      name: {$ref: "#/$defs/name"}
      algorithm: {$ref: "#/$defs/text"}
      options: {description: "keys and values, such as {budget: [1, 2]}", type: object, propertyNames: {$ref: "#/$defs/column"}}
      command:
        description: 'a list of words, such as [./solve, "{graph}"]'
        type: array
        minItems: 2
        items:
          description: 'a word (put a placeholder in quotation marks, as in "{graph}")'
          type: [string, number]
      build:
        description: 'a list of words, such as [g++, -O2, -o, solve, solve.cpp]'
        type: array
        minItems: 1
        items: {description: a word, type: [string, number]}
      always_right: {$ref: "#/$defs/flag"}
      decides: {$ref: "#/$defs/flag"}
      exit_statuses:
        description: a list of statuses, such as [0, 10]
        type: array
        minItems: 1
        items: {description: a whole number from 0 to 255, type: integer, minimum: 0, maximum: 255}
      time_unit: {enum: [s, ms, us, ns]}
      output: {description: a regular expression, type: string}
      callable: {$ref: "#/$defs/function"}
      prepare: {$ref: "#/$defs/function"}
      threads: {description: a whole number from 1 to 1024, type: integer, minimum: 1, maximum: 1024}
      requires: {$ref: "#/$defs/text"}
      sources: {$ref: "#/$defs/texts"}
  plot:
    description: a kind of plot, or keys such as 'kind' and 'x'
    type: [string, object]
    additionalProperties: false
    properties:
      kind: {$ref: "#/$defs/text"}
      x: {$ref: "#/$defs/text"}
      y: {$ref: "#/$defs/column"}
      panels: {description: a column or a list of columns, type: [string, array], items: {$ref: "#/$defs/text"}}
      only: {description: a list of values, type: array, items: {type: [number, string, boolean, "null"]}}
      algorithms: {$ref: "#/$defs/algorithms"}
      log: {enum: [x, y, xy, none]}
      fit: {$ref: "#/$defs/flag"}
      against: {$ref: "#/$defs/texts"}
  graph_keys:
    properties:
      family: {$ref: "#/$defs/text"}
      graphs: {$ref: "#/$defs/count"}
      cores: {description: "'all', a number, a list or a range", type: [string, integer, array, object]}
  # Apart from the rest, as a user's family may have parameters of these names.
  reader_keys:
    properties:
      parameters:
        description: "keys with one value each, such as {size: 10}"
        type: object
        propertyNames: {$ref: "#/$defs/column"}
        additionalProperties: {description: one number or word, type: [number, string, boolean]}
      datasets: {$ref: "#/$defs/texts"}
      paths: {$ref: "#/$defs/texts"}
      directed: {$ref: "#/$defs/flag"}
      format: {$ref: "#/$defs/text"}
      columns:
        description: two names or positions
        type: array
        minItems: 2
        maxItems: 2
        items: {type: [string, integer]}
      header: {$ref: "#/$defs/flag"}
      delimiter: {$ref: "#/$defs/text"}
      comments: {$ref: "#/$defs/text"}
      encoding: {$ref: "#/$defs/text"}
      where:
        description: a condition such as 'score >= 700', or a list of them
        type: [string, array]
        items: {$ref: "#/$defs/text"}
      ties: {description: a column's name or position, type: [string, integer]}
      bipartite: {$ref: "#/$defs/flag"}
      missing:
        description: a list of words in quotation marks, such as ['NA', 'NULL']
        type: [string, array]
        items: {type: [string, integer]}
      pick: {description: a graph's or sheet's name or position, type: [string, integer]}
      label: {$ref: "#/$defs/text"}
  experiment:
    description: keys and values, such as 'name' and 'family'
    type: object
    required: [name]
    $ref: "#/$defs/graph_keys"
    properties:
      name: {$ref: "#/$defs/name"}
      title: {description: text, type: [string, number]}
      cases:
        description: "a list of parameter sets, such as {n: 1000, kappa: 8}"
        type: array
        minItems: 1
        items: {type: object, $ref: "#/$defs/graph_keys"}
      transform: {$ref: "#/$defs/texts"}
      algorithms: {$ref: "#/$defs/algorithms"}
      seeds: {$ref: "#/$defs/seeds"}
      time_limit: {$ref: "#/$defs/time_limit"}
      give_up: {$ref: "#/$defs/give_up"}
      replays: {$ref: "#/$defs/flag"}
      plot:
        if: {type: array}
        then: {items: {$ref: "#/$defs/plot"}}
        else: {$ref: "#/$defs/plot"}
      table:
        description: "true, false or {beside: EXPERIMENT}"
        type: [boolean, object]
        additionalProperties: false
        required: [beside]
        properties:
          beside: {$ref: "#/$defs/text"}
