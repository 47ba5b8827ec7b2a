/** The page: a bar, the two editors, and the workspace that shows what the parsers make of them. */

import { useEffect } from "preact/hooks";
import { GrammarPane } from "../editors/GrammarPane";
import { InputPane } from "../editors/InputPane";
import { notice } from "../state/notice";
import { toggleTheme } from "../state/theme";
import { classes } from "../ui/format";
import { Icon, IconButton } from "../ui/Icon";
import { OnDemand } from "../ui/OnDemand";
import { paused } from "../worker/strain";
import { ExampleMenu, ExampleNote } from "./examples";
import { resume } from "./hang";
import { isEmbedded, presenting } from "./mode";
import { RecentMenu } from "./RecentMenu";
import { recording, story } from "./story";
import { TeachMenu } from "./TeachMenu";
import { share } from "./work";
import { OpenWorkspace, WorkspaceTabs } from "./workspaces";

const NOTICE_MS = 4000;

export function App() {
  return (
    <>
      {presenting.value ? <OnDemand load={() => import("../present/PresenterBar")} /> : <Bar />}
      <Stage />
    </>
  );
}

function Bar() {
  return (
    <header class="bar">
      <img src="./icon.svg" alt="" />
      <h1>Parsescope</h1>
      <WorkspaceTabs />
      <button type="button" class="button" onClick={share}>
        <Icon name="link" />
        Share
      </button>
      <TeachMenu />
      <RecentMenu />
      <ExampleMenu />
      <IconButton icon="theme" label="Switch between light and dark" onClick={toggleTheme} />
    </header>
  );
}

/** All that lies under the bar. An embedded page has it too. */
export function Stage() {
  return (
    <>
      {recording.value ? (
        <OnDemand key="recorder" load={() => import("../demo/RecorderBar")} />
      ) : (
        story.value && <OnDemand key="story" load={() => import("../demo/StoryBar")} />
      )}
      <main>
        <div class="sources">
          <GrammarPane />
          <InputPane />
          {!story.value && !isEmbedded && !presenting.value && <ExampleNote />}
        </div>
        <OpenWorkspace />
      </main>
      <Notice />
      {paused.value && <Paused />}
    </>
  );
}

function Paused() {
  return (
    <div class="notice notice-paused" role="alert">
      This grammar and input did not finish last time, so they are paused. You can edit them first.
      <button type="button" class="button" onClick={resume}>
        <Icon name="play" />
        Run
      </button>
    </div>
  );
}

function Notice() {
  const current = notice.value;
  const dismiss = () => {
    notice.value = undefined;
  };
  useEffect(() => {
    if (!current || current.isError) return;
    const timer = setTimeout(dismiss, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [current]);
  if (!current) return null;
  return (
    <div class={classes("notice", current.isError && "notice-error")} role="alert">
      {current.text}
      <IconButton icon="cross" label="Dismiss" onClick={dismiss} />
    </div>
  );
}
