//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// In every pass:
//
//	AX       the pass
//	SI, R11  input 0, and the bytes from one input to the next
//	DI, R10  output 0, and the bytes from one output to the next
//	R8       the group's twiddles
//	R9, CX   the groups that are left, and the bytes left of the run
//	Y11-Y15  scratch for the macros
#define BEGIN \
	MOVQ  pass_twiddles(AX), R8; \
	MOVQ  pass_groups(AX), R9;   \
	MOVQ  pass_run(AX), R10;     \
	SHLQ  $6, R10;               \
	MOVQ  R10, R11;              \
	IMULQ R9, R11;               \
	MOVQ  R10, CX

// NEXT goes back to loop for each quad of each group, and then returns.
#define NEXT(loop) \
	ADDQ  $64, SI;            \
	ADDQ  $64, DI;            \
	SUBQ  $64, CX;            \
	JNE   loop;               \
	MOVQ  pass_radix(AX), CX; \
	DECQ  CX;                 \
	LEAQ  (R8)(CX*8), R8;     \
	LEAQ  (R8)(CX*8), R8;     \
	IMULQ R10, CX;            \
	ADDQ  CX, DI;             \
	MOVQ  R10, CX;            \
	DECQ  R9;                 \
	JNE   loop;               \
	VZEROUPPER;               \
	RET

// PAIR reads two quads, and leaves their sum and their difference.
#define PAIR(a, b, sumRe, sumIm, diffRe, diffIm) \
	VMOVUPD a, diffRe;           \
	VMOVUPD 32 a, diffIm;        \
	VMOVUPD b, Y14;              \
	VMOVUPD 32 b, Y15;           \
	VADDPD  Y14, diffRe, sumRe;  \
	VADDPD  Y15, diffIm, sumIm;  \
	VSUBPD  Y14, diffRe, diffRe; \
	VSUBPD  Y15, diffIm, diffIm

#define STORE(re, im, to) \
	VMOVUPD re, to; \
	VMOVUPD im, 32 to

// TWIDDLE stores (Y12 + i·Y13) times the twiddle at offset(base).
#define TWIDDLE(offset, base, to) \
	VBROADCASTSD (offset+8)(base), Y14; \
	VMULPD       Y14, Y13, Y15;         \
	VMULPD       Y14, Y12, Y14;         \
	VBROADCASTSD (offset)(base), Y11;   \
	VFMSUB231PD  Y11, Y12, Y15;         \
	VFMADD231PD  Y11, Y13, Y14;         \
	STORE(Y15, Y14, to)

// PLUS and MINUS leave even + i·odd and even − i·odd for TWIDDLE.
#define PLUS(evenRe, evenIm, oddRe, oddIm) \
	VSUBPD oddIm, evenRe, Y12; \
	VADDPD oddRe, evenIm, Y13

#define MINUS(evenRe, evenIm, oddRe, oddIm) \
	VADDPD oddIm, evenRe, Y12; \
	VSUBPD oddRe, evenIm, Y13

// SCALE sets (re, im) to a real factor times (xRe, xIm), and GAIN adds that to it.
#define SCALE(factor, xRe, xIm, re, im) \
	VBROADCASTSD factor, Y14;  \
	VMULPD       Y14, xRe, re; \
	VMULPD       Y14, xIm, im

#define GAIN(factor, xRe, xIm, re, im) \
	VBROADCASTSD factor, Y14;  \
	VFMADD231PD  Y14, xRe, re; \
	VFMADD231PD  Y14, xIm, im

// FIRST reads input 0.
#define FIRST(re, im) \
	VMOVUPD (SI), re; \
	VMOVUPD 32(SI), im

// func radix2(p *pass, dst, src *quad)
TEXT ·radix2(SB), NOSPLIT, $0-24
	MOVQ p+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ src+16(FP), SI
	BEGIN

loop:
	PAIR((SI), (SI)(R11*1), Y0, Y1, Y12, Y13)
	STORE(Y0, Y1, (DI))
	TWIDDLE(0, R8, (DI)(R10*1))
	NEXT(loop)

// func radix3(p *pass, dst, src *quad)
TEXT ·radix3(SB), NOSPLIT, $0-24
	MOVQ p+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ src+16(FP), SI
	MOVQ pass_roots(AX), BX
	BEGIN

loop:
	PAIR((SI)(R11*1), (SI)(R11*2), Y0, Y1, Y2, Y3)
	FIRST(Y4, Y5)
	VADDPD Y0, Y4, Y6
	VADDPD Y1, Y5, Y7
	STORE(Y6, Y7, (DI))
	GAIN((BX), Y0, Y1, Y4, Y5)
	SCALE(8(BX), Y2, Y3, Y2, Y3)
	PLUS(Y4, Y5, Y2, Y3)
	TWIDDLE(0, R8, (DI)(R10*1))
	MINUS(Y4, Y5, Y2, Y3)
	TWIDDLE(16, R8, (DI)(R10*2))
	NEXT(loop)

// func radix4(p *pass, dst, src *quad)
TEXT ·radix4(SB), NOSPLIT, $0-24
	MOVQ p+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ src+16(FP), SI
	BEGIN
	LEAQ (R11)(R11*2), R12
	LEAQ (R10)(R10*2), R13

loop:
	PAIR((SI), (SI)(R11*2), Y0, Y1, Y2, Y3)
	PAIR((SI)(R11*1), (SI)(R12*1), Y4, Y5, Y6, Y7)
	VADDPD Y4, Y0, Y8
	VADDPD Y5, Y1, Y9
	STORE(Y8, Y9, (DI))
	MINUS(Y2, Y3, Y6, Y7)
	TWIDDLE(0, R8, (DI)(R10*1))
	VSUBPD Y4, Y0, Y12
	VSUBPD Y5, Y1, Y13
	TWIDDLE(16, R8, (DI)(R10*2))
	PLUS(Y2, Y3, Y6, Y7)
	TWIDDLE(32, R8, (DI)(R13*1))
	NEXT(loop)

// func radix5(p *pass, dst, src *quad)
TEXT ·radix5(SB), NOSPLIT, $0-24
	MOVQ p+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ src+16(FP), SI
	MOVQ pass_roots(AX), BX // the roots 1, 2, 2 and 4
	BEGIN
	LEAQ (R11)(R11*2), R12
	LEAQ (R10)(R10*2), R13

loop:
	PAIR((SI)(R11*1), (SI)(R11*4), Y0, Y1, Y2, Y3)
	PAIR((SI)(R11*2), (SI)(R12*1), Y4, Y5, Y6, Y7)
	FIRST(Y8, Y9)
	VADDPD Y0, Y4, Y12
	VADDPD Y1, Y5, Y13
	VADDPD Y8, Y12, Y12
	VADDPD Y9, Y13, Y13
	STORE(Y12, Y13, (DI))

	// The even parts of outputs 1 and 2 go to Y8, Y9 and Y4, Y5.
	VMOVAPD Y8, Y12
	VMOVAPD Y9, Y13
	GAIN((BX), Y0, Y1, Y8, Y9)
	GAIN(16(BX), Y4, Y5, Y8, Y9)
	GAIN(16(BX), Y0, Y1, Y12, Y13)
	GAIN((BX), Y4, Y5, Y12, Y13)
	VMOVAPD Y12, Y4
	VMOVAPD Y13, Y5

	// The odd parts go to Y0, Y1 and Y2, Y3.
	SCALE(8(BX), Y2, Y3, Y0, Y1)
	GAIN(24(BX), Y6, Y7, Y0, Y1)
	SCALE(24(BX), Y2, Y3, Y2, Y3)
	GAIN(56(BX), Y6, Y7, Y2, Y3)

	PLUS(Y8, Y9, Y0, Y1)
	TWIDDLE(0, R8, (DI)(R10*1))
	PLUS(Y4, Y5, Y2, Y3)
	TWIDDLE(16, R8, (DI)(R10*2))
	MINUS(Y4, Y5, Y2, Y3)
	TWIDDLE(32, R8, (DI)(R13*1))
	MINUS(Y8, Y9, Y0, Y1)
	TWIDDLE(48, R8, (DI)(R10*4))
	NEXT(loop)

// OUTPUTS stores outputs k and r−k from their even and odd parts, and moves on to
// k+1. R12 and R13 point at the two, and R14 and R15 at their twiddles.
#define OUTPUTS(evenRe, evenIm, oddRe, oddIm) \
	PLUS(evenRe, evenIm, oddRe, oddIm);  \
	TWIDDLE(0, R14, (R12));              \
	MINUS(evenRe, evenIm, oddRe, oddIm); \
	TWIDDLE(0, R15, (R13));              \
	ADDQ R10, R12;                       \
	SUBQ R10, R13;                       \
	ADDQ $16, R14;                       \
	SUBQ $16, R15

// func radixOdd(p *pass, dst, src *quad)
//
// The frame holds the sums and differences, aligned, and so largestRadix+1 quads.
// Its first two words say where they start and end.
TEXT ·radixOdd(SB), 0, $16128-24
	MOVQ p+0(FP), AX
	MOVQ dst+8(FP), DI
	MOVQ src+16(FP), SI
	BEGIN
	LEAQ 79(SP), DX
	ANDQ $-64, DX
	MOVQ DX, 0(SP)

loop:
	MOVQ  0(SP), DX
	LEAQ  (SI)(R11*1), R12
	MOVQ  pass_radix(AX), R13
	DECQ  R13
	IMULQ R11, R13
	ADDQ  SI, R13
	FIRST(Y4, Y5)

pair:
	PAIR((R12), (R13), Y0, Y1, Y2, Y3)
	STORE(Y0, Y1, (DX))
	ADDQ   $64, DX
	STORE(Y2, Y3, (DX))
	ADDQ   $64, DX
	VADDPD Y0, Y4, Y4
	VADDPD Y1, Y5, Y5
	ADDQ   R11, R12
	SUBQ   R11, R13
	CMPQ   R12, R13
	JCS    pair

	STORE(Y4, Y5, (DI))
	MOVQ  DX, 8(SP)
	MOVQ  pass_roots(AX), BX
	MOVQ  pass_radix(AX), R13
	DECQ  R13
	MOVQ  R8, R14
	LEAQ  -16(R8)(R13*8), R15
	LEAQ  (R15)(R13*8), R15
	LEAQ  (DI)(R10*1), R12
	IMULQ R10, R13
	ADDQ  DI, R13

	// Two values of k at a time. If the second is beyond r/2, it repeats the first.
outputs:
	MOVQ   0(SP), DX
	FIRST(Y0, Y1)
	FIRST(Y4, Y5)
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7

term:
	VMOVUPD (DX), Y8
	VMOVUPD 32(DX), Y9
	VMOVUPD 64(DX), Y10
	VMOVUPD 96(DX), Y11
	GAIN((BX), Y8, Y9, Y0, Y1)
	GAIN(8(BX), Y10, Y11, Y2, Y3)
	GAIN(16(BX), Y8, Y9, Y4, Y5)
	GAIN(24(BX), Y10, Y11, Y6, Y7)
	ADDQ    $32, BX
	ADDQ    $128, DX
	CMPQ    DX, 8(SP)
	JCS     term

	OUTPUTS(Y0, Y1, Y2, Y3)
	OUTPUTS(Y4, Y5, Y6, Y7)
	CMPQ R12, R13
	JCS  outputs
	NEXT(loop)
