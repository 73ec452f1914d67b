//! Reading on one thread and converting on another.

use std::sync::{Mutex, PoisonError, mpsc};
use std::{panic, thread};

use crate::algebra::halt::{STACK_BYTES, checkpoint};

const BATCH: usize = 256;
/// How many batches the reading may be ahead.
const AHEAD: usize = 4;

/// Hands the `items` to `consume` in order, until they end or one fails. All batches after the first are consumed on a
/// second thread, if one can be had.
pub fn in_batches<T: Send, E>(
    mut items: impl Iterator<Item = Result<T, E>>,
    mut consume: impl FnMut(Vec<T>) + Send,
) -> Result<(), E> {
    let mut batches = std::iter::from_fn(|| {
        checkpoint();
        let batch: Result<Vec<T>, E> = items.by_ref().take(BATCH).collect();
        Some(batch).filter(|batch| !batch.as_ref().is_ok_and(Vec::is_empty))
    });
    consume(batches.next().transpose()?.unwrap_or_default());
    let Some(second) = batches.next() else { return Ok(()) };
    let mut batches = [second].into_iter().chain(batches);

    let consume = Mutex::new(consume);
    let consume = |batch| consume.lock().unwrap_or_else(PoisonError::into_inner)(batch);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(AHEAD);
        let helper = thread::Builder::new().stack_size(STACK_BYTES);
        let Ok(helper) = helper.spawn_scoped(scope, move || receiver.into_iter().for_each(consume)) else {
            return batches.try_for_each(|batch| batch.map(consume));
        };
        // A batch is refused only if the helper has met a limit, which joining it passes on.
        let read = batches.try_for_each(|batch| batch.map(|batch| drop(sender.send(batch))));
        drop(sender);
        helper.join().map_or_else(|halt| panic::resume_unwind(halt), |()| read)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_items_arrive_in_order_and_a_failure_ends_the_reading() {
        for count in [0, 1, BATCH, BATCH + 1, 20 * BATCH] {
            let mut seen = Vec::new();
            assert_eq!(in_batches((0..count).map(Ok::<_, ()>), |batch| seen.extend(batch)), Ok(()));
            assert!(seen.into_iter().eq(0..count));
            assert_eq!(in_batches((0..).map(|n| if n < count { Ok(n) } else { Err(n) }), drop), Err(count));
        }
    }
}
