import { pi } from "ramanujan-sato";

pi(1000).then((text) => (document.body.appendChild(document.createElement("output")).textContent = `"${text}"`));
