//! Input that touches an unreadable page. A read outside it would kill the process.

use region::Protection;
use test_support::on_each_instruction_set;

use crate::subjects;

#[test]
fn no_loop_reads_before_or_after_its_input() {
    let page = region::page::size();
    let size = 16_384usize.next_multiple_of(page);
    let mut memory = region::alloc(size + 2 * page, Protection::NONE).unwrap();
    // SAFETY: this is the middle of a fresh allocation, which outlives the slice.
    let readable = unsafe {
        let start = memory.as_mut_ptr::<u8>().add(page);
        region::protect(start, size, Protection::READ_WRITE).unwrap();
        std::slice::from_raw_parts_mut(start, size)
    };

    // The first six subjects have kernels that start only on some thousands of bytes.
    let lengths = (0..=135).chain([255, 256, 257, 320, 576, 1088]);
    let long =
        [1600, 1664, 4768, 4832, 5856].into_iter().flat_map(|length| length - 1..=length + 1);
    for (index, (subject, text)) in subjects::all().into_iter().enumerate() {
        let text = text.repeat(size / text.len() + 1).into_bytes();
        for length in lengths.clone().chain(long.clone().filter(|_| index < 6)) {
            let expected = subject(&text[..length]);
            on_each_instruction_set(|| {
                for start in [0, size - length] {
                    let input = &mut readable[start..start + length];
                    input.copy_from_slice(&text[..length]);
                    assert_eq!(subject(input), expected, "subject {index}, {length} bytes");
                }
            });
        }
    }
}
