name: insep
description: Review a change to an OWL ontology, and fail the job if it breaks something.

inputs:
  ontology:
    description: The ontology's file in the checkout.
    required: true
  base:
    description: The revision to compare with. By default, where the pull request or push starts.
    default: ""
  fail-on:
    description: What fails the job. One of breaking, lost, gained, any and none.
    default: breaking
  allow-unknown:
    description: If true, the job also passes when it is unknown whether it should fail.
    default: "false"
  timeout:
    description: The seconds after which whatever is open counts as unknown.
    default: "600"
  arguments:
    description: Further options of insep diff, quoted as in a shell.
    default: ""
  comment:
    description: If true, keep one comment on the pull request up to date.
    default: "true"
  token:
    description: The token for the comment.
    default: ${{ github.token }}
  package:
    description: What pip installs, such as a wheel. By default, the action's own sources.
    default: ""

outputs:
  status:
    description: The exit status of insep diff. 0 passed, 1 failed, 2 error, 3 unknown.
    value: ${{ steps.review.outputs.status }}
  report:
    description: The path of the report in Markdown.
    value: ${{ steps.review.outputs.report }}

# Inputs reach the scripts through the environment, so that a shell never reads them as code.
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v5
      with:
        python-version: "3.12"
        update-environment: false
    - id: install
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/action/install.sh"
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        PACKAGE: ${{ inputs.package }}
    - id: review
      shell: bash
      run: '"$PYTHON" "$GITHUB_ACTION_PATH/action/review.py"'
      env:
        PYTHON: ${{ steps.install.outputs.python }}
        ONTOLOGY: ${{ inputs.ontology }}
        BASE: ${{ inputs.base }}
        FAIL_ON: ${{ inputs.fail-on }}
        TIMEOUT: ${{ inputs.timeout }}
        ARGUMENTS: ${{ inputs.arguments }}
    - id: comment
      if: ${{ inputs.comment == 'true' }}
      continue-on-error: true
      shell: bash
      run: '"$PYTHON" "$GITHUB_ACTION_PATH/action/comment.py"'
      env:
        PYTHON: ${{ steps.install.outputs.python }}
        ONTOLOGY: ${{ inputs.ontology }}
        REPORT: ${{ steps.review.outputs.report }}
        TOKEN: ${{ inputs.token }}
    - id: gate
      shell: bash
      run: |
        case "$STATUS:$ALLOW_UNKNOWN" in
          0:* | 3:true) exit 0 ;;
          1:*) echo "::error::insep: the change fails the gate; see the job's summary" ;;
          3:*) echo "::error::insep: it is unknown whether the change passes; see the job's summary" ;;
          *) echo "::error::insep could not compare the versions; see the job's summary"; exit 2 ;;
        esac
        exit "$STATUS"
      env:
        STATUS: ${{ steps.review.outputs.status }}
        ALLOW_UNKNOWN: ${{ inputs.allow-unknown }}
