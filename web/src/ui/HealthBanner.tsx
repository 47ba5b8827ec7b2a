/** Says that a worker is slow, was stopped or has failed, and offers what can be done about it. */

import { useEffect, useState } from "preact/hooks";
import type { Lane } from "../worker/lane";
import { formatCount } from "./format";

export function HealthBanner({ lane }: { lane: Lane }) {
  const health = lane.health.value;
  if (health.kind === "well") return null;
  const isSlow = health.kind === "slow";
  const text = health.kind === "failed" ? health.message : "Stopped.";
  return (
    <div class={`banner banner-${health.kind}`} role={isSlow ? undefined : "alert"}>
      {isSlow ? <Working lane={lane} since={health.since} /> : <span>{text}</span>}
      <button type="button" class="remedy" onClick={() => (isSlow ? lane.stop() : lane.request())}>
        {isSlow ? "Stop" : "Try again"}
      </button>
    </div>
  );
}

function Working({ lane, since }: { lane: Lane; since: number }) {
  const [now, setNow] = useState(since);
  useEffect(() => {
    const timer = setInterval(() => setNow(performance.now()), 500);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.floor((now - since) / 1000);
  const progress = lane.progress.value;
  return (
    <span class="working">
      Working…{seconds > 0 && ` ${seconds} s`}
      {progress && (
        <small>
          {formatCount(progress.used)} {progress.unit}, of at most {formatCount(progress.limit)}
          <progress aria-label="Share of the limit" value={progress.used} max={progress.limit} />
        </small>
      )}
    </span>
  );
}
