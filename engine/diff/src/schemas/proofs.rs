//! Remembers comparisons. One that meets itself through a cycle is assumed to hold, so whatever
//! is shown meanwhile is only provisional until that comparison ends.

use std::rc::Rc;

use foldhash::HashMap;

use super::{Gap, Mode};

/// A comparison, with its schemas identified by their addresses.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Claim {
    pub mode: Mode,
    pub sent: Vec<usize>,
    pub accepted: Vec<usize>,
}

enum Status {
    /// It holds if the comparison that is under way at this depth does, which may be itself.
    Assuming(usize),
    Done(Rc<[Gap]>),
}

#[derive(Default)]
pub struct Proofs {
    known: HashMap<Claim, Status>,
    /// The finished comparisons that rest on an unfinished one.
    provisional: Vec<Claim>,
    /// How many comparisons are under way.
    pub depth: usize,
    /// The depth of the outermost comparison that the current one has assumed.
    assumed: Option<usize>,
}

/// A comparison that is under way.
pub struct Attempt {
    claim: Claim,
    /// Where its own part of `Proofs::provisional` starts.
    first_provisional: usize,
    /// What the enclosing comparison had assumed so far.
    assumed_outside: Option<usize>,
}

impl Proofs {
    /// The gaps of a comparison that has been met before.
    pub fn recall(&mut self, claim: &Claim) -> Option<Rc<[Gap]>> {
        match *self.known.get(claim)? {
            Status::Done(ref gaps) => Some(gaps.clone()),
            Status::Assuming(depth) => {
                self.assume(depth);
                Some(Rc::new([]))
            }
        }
    }

    fn assume(&mut self, depth: usize) {
        self.assumed = Some(self.assumed.map_or(depth, |outermost| outermost.min(depth)));
    }

    pub fn begin(&mut self, claim: Claim) -> Attempt {
        self.known.insert(claim.clone(), Status::Assuming(self.depth));
        self.depth += 1;
        let first_provisional = self.provisional.len();
        Attempt { claim, first_provisional, assumed_outside: self.assumed.take() }
    }

    pub fn finish(&mut self, attempt: Attempt, gaps: &Rc<[Gap]>) {
        let Attempt { claim, first_provisional, assumed_outside } = attempt;
        self.depth -= 1;
        let assumed = std::mem::replace(&mut self.assumed, assumed_outside);
        let holds = gaps.is_empty();
        if holds && let Some(outer_depth) = assumed.filter(|depth| *depth < self.depth) {
            self.provisional.push(claim);
            for each in &self.provisional[first_provisional..] {
                self.known.insert(each.clone(), Status::Assuming(outer_depth));
            }
            self.assume(outer_depth);
            return;
        }
        // What was shown by assuming this stands or falls with it.
        for inner in self.provisional.drain(first_provisional..) {
            if holds {
                self.known.insert(inner, Status::Done(gaps.clone()));
            } else {
                self.known.remove(&inner);
            }
        }
        self.known.insert(claim, Status::Done(gaps.clone()));
    }
}
