title: Long Codes from Short Ones
author: The longcodes developers
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, .venv, lib, tests]
bibtex_bibfiles: [book/references.bib]

# `longcodes build` executes the chapters itself, through papermill, and turns this off.
execute:
  execute_notebooks: force
  timeout: -1
  stderr_output: remove

parse:
  myst_enable_extensions: [colon_fence, dollarmath]

html:
  home_page_in_navbar: true

launch_buttons:
  colab_url: ""

sphinx:
  recursive_update: true
  extra_extensions: [sphinx.ext.autodoc, sphinx.ext.autosummary, sphinx.ext.napoleon, longcodes.publish.extension]
  config:
    add_module_names: false
    autodoc_default_options: {members: true, show-inheritance: true}
    autodoc_member_order: bysource
    autodoc_typehints: none
    autosummary_generate: false
    bibtex_reference_style: author_year
    html_context: {default_mode: auto}
    html_copy_source: false
    html_use_index: false
    html_theme_options: {navbar_persistent: [], use_download_button: false}
    # MathJax's menu would load parts that the site does not carry.
    mathjax3_config: {options: {enableMenu: false}}
    napoleon_use_ivar: true
    nitpick_ignore_regex: [[py:class, "(?!longcodes\\.[A-Z]).*"], [py:obj, ".*"]]
    nb_code_prompt_hide: Hide the code
    nb_code_prompt_show: Show the code
    nb_execution_raise_on_error: true
    nb_render_markdown_format: myst
