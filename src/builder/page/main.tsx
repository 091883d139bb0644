import "@xyflow/react/dist/base.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/App.js";
import { listenForShortcuts } from "./shell/shortcuts.js";
import { openSession } from "./state/session.js";
import "./styles/index.css";

const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
listenForShortcuts();
void openSession();
