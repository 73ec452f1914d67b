/// A wide tree is mostly small allocations, from several threads. Cargo.toml asks for version 2 of mimalloc and no
/// huge pages, because either default would cost a short run more time than its mathematics takes.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    blowtree::command_line()
}
