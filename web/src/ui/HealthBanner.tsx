/** Says that a worker is slow, was stopped or has failed, and offers what can be done about it. */

import type { Lane } from "../worker/lane";

export function HealthBanner({ lane }: { lane: Lane }) {
  const health = lane.health.value;
  if (health.kind === "well") return null;
  const isSlow = health.kind === "slow";
  const text = health.kind === "failed" ? health.message : isSlow ? "Working…" : "Stopped.";
  return (
    <div class={`banner banner-${health.kind}`} role={isSlow ? undefined : "alert"}>
      <span>{text}</span>
      <button type="button" class="remedy" onClick={() => (isSlow ? lane.stop() : lane.request())}>
        {isSlow ? "Stop" : "Try again"}
      </button>
    </div>
  );
}
