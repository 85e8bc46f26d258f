// Prints, a line each, the errors and warnings that Khronos's validator finds in a GLB file.
const [, , validator, file] = process.argv;
require(validator).validateBytes(new Uint8Array(require("fs").readFileSync(file)), { maxIssues: 0 }).then(report => {
  for (const issue of report.issues.messages.filter(issue => issue.severity <= 1 || issue.code === "UNUSED_OBJECT")) {
    console.log(`${issue.code} ${issue.pointer}: ${issue.message}`);
  }
});
