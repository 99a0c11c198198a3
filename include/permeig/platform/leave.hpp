// Closes each public header, undoing `enter.hpp`.

#if defined(PERMEIG_STOPS_VECTORISER) && defined(PERMEIG_ENTERED)
#pragma GCC pop_options
#endif

#undef PERMEIG_ACCESSOR
#undef PERMEIG_ANYWHERE
#undef PERMEIG_ARM32
#undef PERMEIG_ARM64
#undef PERMEIG_ASSERT_SAYING
#undef PERMEIG_AS_WRITTEN
#undef PERMEIG_BIT
#undef PERMEIG_BITS
#undef PERMEIG_BIT_OF
#undef PERMEIG_BUILD
#undef PERMEIG_COLD
#undef PERMEIG_COMPUTES_MESSAGES
#undef PERMEIG_FLATTEN
#undef PERMEIG_FLATTEN_LAMBDA
#undef PERMEIG_FLATTEN_WITH_VECTORS
#undef PERMEIG_GNU
#undef PERMEIG_GUIDE
#undef PERMEIG_INLINE
#undef PERMEIG_JOIN
#undef PERMEIG_JOIN_OF
#undef PERMEIG_NOINLINE
#undef PERMEIG_PER_BUILD
#undef PERMEIG_PRAGMA
#undef PERMEIG_QUOTE
#undef PERMEIG_QUOTE_OF
#undef PERMEIG_RESTRICT
#undef PERMEIG_RISCV
#undef PERMEIG_SECOND
#undef PERMEIG_SECOND_OF
#undef PERMEIG_SHIFT_1
#undef PERMEIG_STOPS_VECTORISER
#undef PERMEIG_TARGET
#undef PERMEIG_UNROLL
#undef PERMEIG_UNROLLS_KERNELS
#undef PERMEIG_UNROLL_WITH_VECTORS
#undef PERMEIG_X86

#if defined(PERMEIG_ENTERED)
#undef PERMEIG_ENTERED
#pragma pop_macro("I")
#pragma pop_macro("abs")
#pragma pop_macro("max")
#pragma pop_macro("min")
#pragma pop_macro("round")
#endif
