#!/usr/bin/env bash
# Installs what the tests need, runs them, and ends with their count. Arguments go to dotnet test.
set -euo pipefail
cd "$(dirname "$0")/.."
bash build/setup.sh test

results=artifacts/test-results
rm -rf "$results"
status=0
dotnet test Tests/AssetPipeline.Tests.csproj --logger "trx;LogFileName=tests.trx" --results-directory "$results" "$@" || status=$?

count() { grep -c "<UnitTestResult .*outcome=\"$1\"" "$results/tests.trx" 2>/dev/null || true; }
passed=$(count Passed) failed=$(count Failed) skipped=$(count NotExecuted)

# A build error, a crash of the test host and a run of no tests are failures too.
if [ "${failed:-0}" -eq 0 ] && { [ "$status" -ne 0 ] || [ "${passed:-0}" -eq 0 ]; }; then
  failed=1 status=1
fi
[ "${skipped:-0}" -eq 0 ] || echo "$skipped tests were skipped: they need the image corpus. See docs/contributing.md."
echo "${passed:-0} passed, ${failed:-0} failed"
exit "$status"
