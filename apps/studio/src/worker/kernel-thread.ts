import { serveKernels } from "@fissura/linalg";

addEventListener("message", ({ data }) => serveKernels(data));
