// Creates a design, solves it, follows the feed, releases the layout and fetches it.
// With `lines serve` running: npm install, then node client.js localhost:5081 my-design
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";

const [address, name] = process.argv.slice(2);
const protos = loader.loadSync(
  ["design", "run", "history"].map((service) => `lines/v1/${service}_service.proto`),
  { includeDirs: [fileURLToPath(new URL("../../../protos", import.meta.url)), fileURLToPath(new URL("node_modules/protobufjs", import.meta.url))] },
);
const { DesignService, RunService, HistoryService } = grpc.loadPackageDefinition(protos).lines.v1;
const [designs, runs, history] = [DesignService, RunService, HistoryService].map(
  (Service) => new Service(address, grpc.credentials.createInsecure()),
);
const call = (client, method, request) => promisify(client[method]).call(client, request);

const design = {
  cycleTime: 30,
  tasks: [
    { id: "load", time: 12 },
    { id: "weld", time: 17, predecessors: ["load"] },
    { id: "check", time: 9, predecessors: ["weld"] },
  ],
};

// A request id makes a command safe to send again, and an expected revision guards against other writers.
const created = await call(designs, "createDesign", { name, design, requestId: `create ${name}` });
const started = await call(runs, "startRun", { name, expectedRevision: created.revision, requestId: `solve ${name}` });

// An integration stores each event's cursor, and passes the last one here when it starts again.
const feed = history.watchEvents({ designNames: [name] });
for await (const event of feed) {
  console.log(`${event.cursor}: ${event.summary}`);
  if (event.runFinished) {
    await call(designs, "adoptLayout", { name, run: started.run, requestId: `adopt ${name}` });
  } else if (event.layoutAdopted) {
    await call(designs, "releaseRevision", { name, release: "SOP", reason: "Ready", requestId: `release ${name}` });
  } else if (event.revisionReleased || event.runFailed || event.runCancelled) {
    break;
  }
}
feed.cancel();

const released = await call(designs, "getDesign", { name, at: { release: "SOP" } });
released.adoption.layout.stations.forEach((station, index) =>
  console.log(`Station ${index + 1}: ${station.robots[0].tasks.map((work) => work.task).join(", ")}`),
);
