/* How newlib is configured: small, but with all of C99's formats. */
#ifndef __NEWLIB_H__
#define __NEWLIB_H__ 1

#define _WANT_IO_C99_FORMATS 1
#define _WANT_IO_LONG_LONG 1
#define _WANT_REENT_SMALL 1
#define _REENT_CHECK_VERIFY 1
#define _REENT_GLOBAL_ATEXIT 1
#define _ATEXIT_DYNAMIC_ALLOC 1
#define _NANO_MALLOC 1
#define _FVWRITE_IN_STREAMIO 1
#define _MB_LEN_MAX 1
#define _HAVE_LONG_DOUBLE 1
#define _HAVE_CC_INHIBIT_LOOP_TO_LIBCALL 1
#define HAVE_INITFINI_ARRAY 1
#if __LDBL_MANT_DIG__ == __DBL_MANT_DIG__
#define _LDBL_EQ_DBL 1
#endif

#endif
