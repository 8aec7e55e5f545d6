//! The order in which the runtime offers a block of a long input to the kernels. The first that does
//! not decline takes it. The emitter, `load`, `explain` and `stack` all walk these two lists.

use super::{
    Accelerators, Decode, Interleaved, Kernels, Lanes, Monoid, Shift, SpeculativeStride, Stride,
};

/// A set of kernels, and the blocks that it is for.
#[derive(Clone, Copy)]
pub enum Stage<'a> {
    Ascii(&'a Kernels),
    Validated(&'a Kernels),
    General(&'a Kernels),
    Decode(&'a Decode),
}

/// One of [`Kernels`].
#[derive(Clone, Copy)]
pub enum Kernel<'a> {
    Monoid(&'a Monoid),
    Lanes(&'a Lanes),
    SpeculativeStride(&'a SpeculativeStride),
    Interleaved(&'a Interleaved),
    Shift(&'a Shift),
    Stride(&'a Stride),
}

impl Accelerators {
    /// The stages that have a kernel. Those for fewer inputs have smaller automata, so they go first.
    pub fn stages(&self) -> Vec<Stage<'_>> {
        let mut stages = Vec::new();
        stages.extend((!self.ascii.is_empty()).then_some(Stage::Ascii(&self.ascii)));
        stages.extend((!self.validated.is_empty()).then_some(Stage::Validated(&self.validated)));
        stages.extend((!self.general.is_empty()).then_some(Stage::General(&self.general)));
        stages.extend(self.decode.as_ref().map(Stage::Decode));
        stages
    }
}

impl Kernels {
    /// The fastest goes first. The scalar kernels, which never decline, go last.
    pub fn in_order(&self) -> Vec<Kernel<'_>> {
        // Every field is named, so that a new kernel cannot be left out.
        let Kernels { monoid, lanes, speculative_stride, interleaved, shift, stride } = self;
        let mut kernels = Vec::new();
        kernels.extend(monoid.as_ref().map(Kernel::Monoid));
        kernels.extend(lanes.as_ref().map(Kernel::Lanes));
        kernels.extend(speculative_stride.as_ref().map(Kernel::SpeculativeStride));
        kernels.extend(interleaved.as_ref().map(Kernel::Interleaved));
        kernels.extend(shift.as_ref().map(Kernel::Shift));
        kernels.extend(stride.as_ref().map(Kernel::Stride));
        kernels
    }
}
