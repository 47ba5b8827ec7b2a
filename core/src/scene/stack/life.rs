//! Works out, once a run is recorded, when each part of the graph left the stacks, and whether
//! anything came of it.
//!
//! A node is on a stack for as long as it, or a node above it, has something left to do. An edge
//! lives on in the edges that were reduced from it, and has died once they all are gone.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::{Action, StackScene};

/// Stands for the step after the last.
const EVER: usize = usize::MAX;

/// A sequence's edge after a run was shifted, and before. The steps do not say this.
pub(super) type Lengthening = (usize, usize);

pub(super) fn work_out_lives(scene: &mut StackScene, lengthened: &[Lengthening]) {
    let mut beneath = vec![Vec::new(); scene.nodes.len()];
    scene.edges.iter().for_each(|edge| beneath[edge.top].push(edge.bottom));
    let mut gone = last_actions(scene, lengthened);
    spread(&mut gone, &beneath);

    let mut members = vec![Vec::new(); scene.edges.len()];
    lengthened.iter().for_each(|&(longer, shorter)| members[longer].push(shorter));
    for step in &scene.steps {
        if let Action::Reduce { path, edge, .. } = &step.action {
            members[*edge].extend(path);
        } else if let Action::RunOff { path, edges, .. } = &step.action {
            edges.iter().for_each(|&edge| members[edge].extend(path));
        }
    }
    let mut edge_died: Vec<_> = scene.edges.iter().map(|edge| gone[edge.top]).collect();
    spread(&mut edge_died, &members);

    let step = |time: usize| (time != EVER).then_some(time);
    let mut node_died = gone.clone();
    for (edge, died) in scene.edges.iter_mut().zip(edge_died) {
        (edge.life.gone, edge.life.died) = (step(gone[edge.top]), step(died));
        node_died[edge.top] = node_died[edge.top].max(died);
    }
    for (node, (gone, died)) in scene.nodes.iter_mut().zip(gone.into_iter().zip(node_died)) {
        (node.life.gone, node.life.died) = (step(gone), step(died));
    }
}

/// For each node, the last step in which it had a part of its own.
fn last_actions(scene: &StackScene, lengthened: &[Lengthening]) -> Vec<usize> {
    let mut last: Vec<_> = scene.nodes.iter().map(|node| node.life.born).collect();
    let final_column = scene.columns.len() - 1;
    let rejected = scene.steps.last().is_some_and(|step| step.action == Action::Reject);
    for (time, step) in scene.steps.iter().enumerate() {
        let mut take_part = |node: usize, time: usize| last[node] = last[node].max(time);
        match &step.action {
            // Where the parse stopped, the stacks stay in view as the work so far.
            Action::Die { node } if rejected && step.column == final_column => {
                take_part(*node, EVER)
            }
            Action::Accept { node } => take_part(*node, EVER),
            Action::Fork { node, .. } | Action::RunOff { node, .. } | Action::Die { node } => {
                take_part(*node, time)
            }
            Action::Reduce { node, edge, .. } => {
                take_part(*node, time);
                take_part(scene.edges[*edge].top, time);
            }
            _ => {}
        }
    }
    for &(longer, shorter) in lengthened {
        last[scene.edges[shorter].top] = scene.edges[longer].life.born;
    }
    for (node, last) in scene.nodes.iter().zip(&mut last) {
        if scene.cut_short && node.column == Some(final_column) {
            *last = EVER;
        }
    }
    last
}

/// Raises each time to the latest of those that lead to it.
fn spread(times: &mut [usize], leads_to: &[Vec<usize>]) {
    let mut latest_first: Vec<_> = (0..times.len()).collect();
    latest_first.sort_by_key(|&i| Reverse(times[i]));
    for start in latest_first {
        let mut stack = vec![start];
        while let Some(at) = stack.pop() {
            for &next in &leads_to[at] {
                if times[next] < times[at] {
                    times[next] = times[at];
                    stack.push(next);
                }
            }
        }
    }
}
