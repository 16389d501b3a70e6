//go:build !purego

#include "textflag.h"

// TIMES leaves the product of two quads.
#define TIMES(a, b, re, im) \
	VMOVUPD      a, Y12;       \
	VMOVUPD      32 a, Y13;    \
	VMOVUPD      b, Y14;       \
	VMOVUPD      32 b, Y15;    \
	VMULPD       Y14, Y12, re; \
	VMULPD       Y14, Y13, im; \
	VFNMADD231PD Y15, Y13, re; \
	VFMADD231PD  Y15, Y12, im

// TRANSPOSE stores lane l of four registers at offset in row l from DX. The rows
// are R10 bytes apart, and R13 is three times that.
#define TRANSPOSE(a, b, c, d, offset) \
	VUNPCKLPD  b, a, Y8;             \
	VUNPCKHPD  b, a, Y9;             \
	VUNPCKLPD  d, c, Y10;            \
	VUNPCKHPD  d, c, Y11;            \
	VPERM2F128 $0x20, Y10, Y8, a;    \
	VPERM2F128 $0x20, Y11, Y9, b;    \
	VPERM2F128 $0x31, Y10, Y8, c;    \
	VPERM2F128 $0x31, Y11, Y9, d;    \
	VMOVUPD    a, offset(DX);        \
	VMOVUPD    b, offset(DX)(R10*1); \
	VMOVUPD    c, offset(DX)(R10*2); \
	VMOVUPD    d, offset(DX)(R13*1)

// func turn(dst, src, twiddles *quad, height, width int)
TEXT ·turn(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ twiddles+16(FP), BX
	MOVQ height+24(FP), R9
	MOVQ width+32(FP), R11
	MOVQ R9, R10
	SHLQ $6, R10             // the bytes in a row of dst
	SHLQ $6, R11             // and of src
	LEAQ (R10)(R10*2), R13
	LEAQ (R11)(R11*2), R12

rows:
	MOVQ DI, DX
	MOVQ R11, CX

block:
	TIMES((SI), (BX), Y0, Y4)
	TIMES((SI)(R11*1), (BX)(R11*1), Y1, Y5)
	TIMES((SI)(R11*2), (BX)(R11*2), Y2, Y6)
	TIMES((SI)(R12*1), (BX)(R12*1), Y3, Y7)
	TRANSPOSE(Y0, Y1, Y2, Y3, 0)
	TRANSPOSE(Y4, Y5, Y6, Y7, 32)
	ADDQ $64, SI
	ADDQ $64, BX
	LEAQ (DX)(R10*4), DX
	SUBQ $64, CX
	JNE  block

	ADDQ R12, SI
	ADDQ R12, BX
	ADDQ $64, DI
	DECQ R9
	JNE  rows
	VZEROUPPER
	RET

// func separate(dst, src *quad, rows, width int)
TEXT ·separate(SB), NOSPLIT, $0-32
	MOVQ  dst+0(FP), DI
	MOVQ  src+8(FP), SI     // row k
	MOVQ  rows+16(FP), R9
	MOVQ  width+24(FP), R11
	SHLQ  $6, R11
	IMULQ R11, R9
	ADDQ  SI, R9            // row rows−k
	MOVQ  SI, BX            // the same, but row 0 is its own mirror image

row:
	XORQ CX, CX

quad:
	VMOVUPD (SI)(CX*1), Y0
	VMOVUPD 32(SI)(CX*1), Y1
	VMOVUPD (BX)(CX*1), Y2
	VMOVUPD 32(BX)(CX*1), Y3
	VADDPD  Y2, Y0, Y4
	VSUBPD  Y3, Y1, Y5
	VADDPD  Y3, Y1, Y6
	VSUBPD  Y0, Y2, Y7
	VMOVUPD Y4, (DI)
	VMOVUPD Y5, 32(DI)
	VMOVUPD Y6, 64(DI)
	VMOVUPD Y7, 96(DI)
	ADDQ    $128, DI
	ADDQ    $64, CX
	CMPQ    CX, R11
	JLT     quad

	ADDQ R11, SI
	SUBQ R11, R9
	MOVQ R9, BX
	CMPQ SI, BX
	JLS  row
	VZEROUPPER
	RET

// func product(x, f *quad, n int)
TEXT ·product(SB), NOSPLIT, $0-24
	MOVQ   x+0(FP), DI
	MOVQ   f+8(FP), SI
	MOVQ   n+16(FP), CX
	VXORPD Y2, Y2, Y2

loop:
	TIMES((DI), (SI), Y0, Y1)
	VSUBPD  Y1, Y2, Y1
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, 32(DI)
	ADDQ    $64, DI
	ADDQ    $64, SI
	DECQ    CX
	JNE     loop
	VZEROUPPER
	RET
