site_name: kinksweep
site_dir: build-docs
strict: true
# So that the pages can be opened from a folder. The search needs a server: scripts/docs --serve.
use_directory_urls: false
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy, search.highlight]
markdown_extensions:
  - tables
  - pymdownx.superfences
  - toc:
      permalink: true
      # The anchors that a repository's own view of the pages has, Greek letters included.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [analysis/src]
          options:
            show_source: false
            show_signature_annotations: true
            separate_signature: false
            show_if_no_docstring: true
            members_order: source
nav:
  - Contents: index.md
  - Start: [start/concepts.md, start/install.md, start/tutorial.md]
  - How to:
      - how-to/own-potential.md
      - how-to/wobbling-kinks.md
      - how-to/many-kinks.md
      - how-to/long-tails.md
      - how-to/radiation.md
  - Reference:
      - reference/jobs.md
      - reference/models.md
      - reference/formulas.md
      - reference/initial-data.md
      - reference/refusals.md
      - reference/running.md
      - reference/cluster.md
      - reference/hangs.md
      - reference/outcomes.md
      - reference/spectrum.md
      - reference/figures.md
      - reference/python.md
      - reference/python-api.md
      - reference/archive.md
  - Methods:
      - methods/lattice.md
      - methods/potentials.md
      - methods/objects.md
      - methods/escape.md
      - methods/resonance.md
      - methods/modes.md
      - methods/performance.md
  - Validation: validation.md
  - Internals: [internals/development.md, internals/storage.md]
