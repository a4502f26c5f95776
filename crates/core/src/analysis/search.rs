//! The exact search for the portfolios with the lowest ratio of cost to quantity.
//!
//! The groups are split into two halves, and each half's combinations are listed. A pair of combinations has a
//! ratio below λ exactly when the sum of their `cost - λ x quantity` is negative, and that is a sum of one term
//! from each half. So, with one half sorted by MW under a tree of minima, the best partner within the band for any
//! combination of the other half is one query. Dinkelbach's iteration lowers λ to the last place of the list;
//! a final walk then visits only pairs that can still enter it.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

/// The most bids that the search for portfolios takes.
pub const MOST_SEARCHED_BIDS: usize = 128;
pub(super) const MOST_PER_HALF: usize = 1 << 20;

/// LNOCs that round to the same multiple of this are tied, so that the order of a sum cannot decide a rank.
const TIE: f64 = 1e-9;
const MW_SLACK: f64 = 1e-7;

pub(super) struct Candidate<'a> {
    pub mw: f64,
    pub cost: f64,
    pub quantity: f64,
    pub group: Option<&'a str>,
}

/// The first bid is the highest bit of `members`, so that a larger number comes earlier in the case's order.
#[derive(Clone, Copy, Default)]
struct Combination {
    mw: f64,
    cost: f64,
    quantity: f64,
    members: u128,
}

impl Combination {
    fn with(self, other: Combination) -> Combination {
        Combination {
            mw: self.mw + other.mw,
            cost: self.cost + other.cost,
            quantity: self.quantity + other.quantity,
            members: self.members | other.members,
        }
    }

    fn rank(self) -> i128 {
        libm::round(self.cost / self.quantity / TIE) as i128
    }

    /// Negative if its ratio is below the upper edge of `rank`, and if it is below the lower edge.
    fn margins(self, rank: i128) -> [f64; 2] {
        [0.5, -0.5].map(|edge| self.cost - (rank as f64 + edge) * TIE * self.quantity)
    }
}

/// The best so far, and the last of them once the list is full.
struct Leaders {
    top: usize,
    list: BTreeSet<(i128, Reverse<u128>)>,
    last: Option<(i128, Reverse<u128>)>,
}

impl Leaders {
    fn offer(&mut self, portfolio: Combination) {
        let entry = (portfolio.rank(), Reverse(portfolio.members));
        if portfolio.members != 0 && self.last.is_none_or(|last| entry < last) {
            self.list.insert(entry);
            if self.list.len() > self.top {
                self.list.pop_last();
            }
            self.last = self.list.last().copied().filter(|_| self.list.len() == self.top);
        }
    }
}

/// What a subtree holds at best.
#[derive(Clone, Copy)]
struct Bound {
    margins: [f64; 2],
    /// The combination with the least first margin.
    best: usize,
    members: u128,
}

/// A bottom-up segment tree: node `n` covers nodes `2n` and `2n + 1`, and the leaves are its second half.
struct Tree(Vec<Bound>);

impl Tree {
    fn new(half: &[Combination], rank: i128) -> Tree {
        let leaves = half.iter().enumerate().map(|(best, it)| Bound {
            margins: it.margins(rank),
            best,
            members: it.members,
        });
        let mut nodes: Vec<Bound> = leaves.clone().chain(leaves).collect();
        for node in (1..half.len()).rev() {
            let (a, b) = (nodes[2 * node], nodes[2 * node + 1]);
            nodes[node] = Bound {
                margins: [0, 1].map(|edge| a.margins[edge].min(b.margins[edge])),
                best: if a.margins[0] <= b.margins[0] { a.best } else { b.best },
                members: a.members.max(b.members),
            };
        }
        Tree(nodes)
    }

    /// Replaces `nodes` with those that cover exactly `range`.
    fn cover(&self, range: &Range<usize>, nodes: &mut Vec<usize>) {
        nodes.clear();
        let (mut low, mut high) = (range.start + self.0.len() / 2, range.end + self.0.len() / 2);
        while low < high {
            nodes.extend((low % 2 == 1).then_some(low));
            nodes.extend((high % 2 == 1).then(|| high - 1));
            (low, high) = (low.div_ceil(2), high / 2);
        }
    }
}

/// Every way to take at most one bid from each group within `max_mw`, for two halves of about equal count.
fn halves(candidates: &[Candidate<'_>], bids: &[Combination], max_mw: f64) -> Option<[Vec<Combination>; 2]> {
    let mut halves = [vec![Combination::default()], vec![Combination::default()]];
    for (index, candidate) in candidates.iter().enumerate() {
        let in_group = |other: usize| {
            other == index || (candidate.group.is_some() && candidates[other].group == candidate.group)
        };
        if (0..index).any(in_group) {
            continue;
        }
        let half = halves.iter_mut().min_by_key(|half| half.len())?;
        let before = half.len();
        for bid in (index..bids.len()).filter(|&other| in_group(other)).map(|other| bids[other]) {
            for earlier in 0..before {
                half.extend(Some(half[earlier].with(bid)).filter(|it| it.mw <= max_mw));
            }
            if half.len() > MOST_PER_HALF {
                return None;
            }
        }
    }
    Some(halves)
}

/// The members of the `top` portfolios, best first, or `None` past the limits.
pub(super) fn best(
    candidates: &[Candidate<'_>],
    band: RangeInclusive<f64>,
    top: usize,
) -> Option<Vec<Vec<usize>>> {
    if candidates.len() > MOST_SEARCHED_BIDS {
        return None;
    }
    let bit = |index: usize| 1_u128 << (127 - index);
    let bids: Vec<_> = (candidates.iter().enumerate())
        .map(|(index, it)| Combination {
            mw: it.mw,
            cost: it.cost,
            quantity: it.quantity,
            members: bit(index),
        })
        .collect();
    let (min_mw, max_mw) = (band.start() - MW_SLACK, band.end() + MW_SLACK);
    let [left, mut right] = halves(candidates, &bids, max_mw)?;
    right.sort_by(|a, b| a.mw.total_cmp(&b.mw));
    let partners = |a: &Combination| {
        right.partition_point(|b| a.mw + b.mw < min_mw)..right.partition_point(|b| a.mw + b.mw <= max_mw)
    };
    let left: Vec<_> =
        left.into_iter().map(|a| (a, partners(&a))).filter(|(_, range)| !range.is_empty()).collect();

    let mut leaders = Leaders { top, list: BTreeSet::new(), last: None };
    let mut nodes = Vec::new();
    let mut rank = bids.iter().map(|bid| bid.rank()).max().unwrap_or(0);
    let tree = loop {
        let tree = Tree::new(&right, rank);
        for (a, range) in &left {
            tree.cover(range, &mut nodes);
            let best =
                nodes.iter().map(|&node| &tree.0[node]).min_by(|a, b| a.margins[0].total_cmp(&b.margins[0]));
            leaders.offer(best.map_or(*a, |bound| a.with(right[bound.best])));
        }
        match leaders.last {
            Some((last_rank, _)) if last_rank < rank => rank = last_rank,
            _ => break tree,
        }
    };
    for (a, range) in &left {
        let margins = a.margins(rank);
        tree.cover(range, &mut nodes);
        while let Some(node) = nodes.pop() {
            let bound = &tree.0[node];
            let [may_tie, may_beat] = [0, 1].map(|edge| margins[edge] + bound.margins[edge] <= 0.0);
            let best_tie = (rank, Reverse(a.members | bound.members));
            if leaders.last.is_none_or(|last| may_beat || (may_tie && best_tie < last)) {
                if node >= right.len() {
                    leaders.offer(a.with(right[bound.best]));
                } else {
                    nodes.extend([2 * node, 2 * node + 1]);
                }
            }
        }
    }

    // In the case's order a list comes before its own extensions, though its number is smaller. So a tied list that
    // the leaders left out can only be the beginning of one that they kept.
    let mut found = BTreeSet::new();
    for (_, Reverse(members)) in leaders.list {
        let members: Vec<usize> = (0..bids.len()).filter(|&index| members & bit(index) != 0).collect();
        let mut sum = Combination::default();
        for (place, &member) in members.iter().enumerate() {
            sum = sum.with(bids[member]);
            found.extend((sum.mw >= min_mw).then(|| (sum.rank(), members[..=place].to_vec())));
        }
    }
    Some(found.into_iter().take(top).map(|(_, members)| members).collect())
}

#[cfg(test)]
mod tests;
