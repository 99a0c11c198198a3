/* QEMU's mps2-an385, mps2-an386, mps2-an500 and mps3-an547. */
ENTRY(reset)
EXTERN(fault)
SECTIONS {
  .vectors 0x00000000 : { LONG(stack_top) LONG(reset | 1) LONG(fault | 1) LONG(fault | 1) }
  .text : { *(.text*) }
  .rodata : { *(.rodata*) }
  .init_array : { KEEP(*(.init_array*)) }
  .ARM.exidx : { *(.ARM.exidx*) }
  /* QEMU loads .data straight into RAM and starts with RAM zeroed, so reset has nothing to copy. */
  .data 0x20000000 : { *(.data*) }
  .bss : { *(.bss*) }
  stack_top = ADDR(.data) + 512K;
}
