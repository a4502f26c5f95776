use super::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const GROUPS: [Option<&str>; 5] = [None, None, Some("a"), Some("b"), Some("c")];

/// Tries every subset, in whole numbers, so that its ties are exact.
fn brute_force(bids: &[(i64, i64, i64, usize)], min_mw: i64, max_mw: i64, top: usize) -> Vec<Vec<usize>> {
    let mut all = Vec::new();
    for subset in 1..1_u32 << bids.len() {
        let members: Vec<usize> = (0..bids.len()).filter(|index| subset >> index & 1 == 1).collect();
        let groups: Vec<_> = members.iter().filter_map(|&index| GROUPS[bids[index].3]).collect();
        let mw: i64 = members.iter().map(|&index| bids[index].0).sum();
        if (min_mw..=max_mw).contains(&mw) && groups.iter().collect::<BTreeSet<_>>().len() == groups.len() {
            let cost: i64 = members.iter().map(|&index| bids[index].1 * bids[index].2).sum();
            all.push((cost, members.iter().map(|&index| bids[index].2).sum::<i64>(), members));
        }
    }
    all.sort_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)).then(a.2.cmp(&b.2)));
    all.into_iter().take(top).map(|(_, _, members)| members).collect()
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn equals_brute_force(
        bids in prop::collection::vec((1..6_i64, prop_oneof![40..43_i64, -20..90_i64], 1..9_i64, 0..5_usize), 0..11),
        min_mw in 0..14_i64,
        width in 0..14_i64,
        top in 1..25_usize,
    ) {
        let candidates: Vec<_> = bids.iter().map(|&(mw, lnoc, quantity, group)| Candidate {
            mw: mw as f64,
            cost: (lnoc * quantity) as f64 * 1e6,
            quantity: quantity as f64 * 1e6,
            group: GROUPS[group],
        }).collect();
        let found = best(&candidates, min_mw as f64..=(min_mw + width) as f64, top).unwrap();
        prop_assert_eq!(found, brute_force(&bids, min_mw, min_mw + width, top));
    }
}

#[test]
fn two_billion_ties_go_by_the_order_of_the_case() {
    let groups: Vec<String> = (0..60).map(|index| (index % 12).to_string()).collect();
    let same = |group| Candidate { mw: 100.0, cost: 5e8, quantity: 1e7, group: Some(group) };
    let candidates: Vec<_> = groups.iter().map(|group| same(group.as_str())).collect();
    assert_eq!(best(&candidates, 200.0..=1200.0, 3).unwrap(), [vec![0, 1], vec![0, 1, 2], vec![0, 1, 2, 3]]);
}

#[test]
fn refuses_past_its_limits() {
    let bids = |count| {
        (0..count).map(|_| Candidate { mw: 1.0, cost: 1.0, quantity: 1.0, group: None }).collect::<Vec<_>>()
    };
    assert!(best(&bids(41), 0.0..=100.0, 1).is_none());
    assert!(best(&bids(128), 0.0..=2.0, 1).is_some());
    assert!(best(&bids(129), 0.0..=2.0, 1).is_none());
}
