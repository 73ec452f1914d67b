/// A wide tree is mostly small allocations, from several threads. Version 2 of mimalloc starts faster than version 3.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    blowtree::command_line()
}
