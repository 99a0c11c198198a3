/* QEMU's mps2-an385, mps2-an386 and mps2-an500. */
MEMORY {
  flash (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  ram (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}
ENTRY(reset)
SECTIONS {
  .text : { LONG(stack_top) LONG(reset | 1) LONG(fault | 1) LONG(fault | 1) *(.text*) } > flash
  .rodata : { *(.rodata*) } > flash
  .init_array : { KEEP(*(.init_array*)) } > flash
  .ARM.exidx : { *(.ARM.exidx*) } > flash
  /* QEMU loads .data straight into RAM and starts with RAM zeroed, so reset has nothing to copy. */
  .data : { *(.data*) } > ram
  .bss : { *(.bss*) } > ram
  stack_top = ORIGIN(ram) + LENGTH(ram);
}
