// The protocol of `gtf conform`: one case a line on stdin, one reply a line on stdout.
import { createInterface } from "node:readline";
import { answers } from "./solver.mjs";

for await (const line of createInterface({ input: process.stdin })) {
  const problem = JSON.parse(line);
  const all = answers(problem);
  const listed = all.slice(0, problem.limit);
  const status = listed.length < all.length ? "limit" : "complete";
  console.log(JSON.stringify({ id: problem.id, status, answers: listed }));
}
