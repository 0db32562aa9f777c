import { fromBase64 } from "../packing/base64";
import type { PageData } from "../report/report";
import { find } from "./dom";
import { ResultView } from "./result-view";

const data: PageData = JSON.parse(find(document, "#data").textContent ?? "");
const [body, ...packed] = (find(document, "#packed").textContent ?? "").split("\n");
const view: ResultView = new ResultView(document.querySelector("#fields"), find(document, "#charts"));
view.show(data, body ? { body: fromBase64(body), frame: (index) => fromBase64(packed[index]) } : undefined);
