//go:build !purego

#include "textflag.h"

// TOTAL adds up the eight values in two accumulators, into the low lane of x.
#define TOTAL(y, other, x) \
	VADDPD       other, y, y; \
	VEXTRACTF128 $1, y, X14;  \
	VADDPD       X14, x, x;   \
	VHADDPD      x, x, x

// func dot3(a, b, c, y *float64, n int) (da, db, dc float64)
TEXT ·dot3(SB), NOSPLIT, $0-64
	MOVQ   a+0(FP), R8
	MOVQ   b+8(FP), R9
	MOVQ   c+16(FP), R10
	MOVQ   y+24(FP), SI
	MOVQ   n+32(FP), CX
	XORQ   AX, AX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5

loop:
	VMOVUPD     (SI)(AX*8), Y6
	VMOVUPD     32(SI)(AX*8), Y7
	VFMADD231PD (R8)(AX*8), Y6, Y0
	VFMADD231PD (R9)(AX*8), Y6, Y1
	VFMADD231PD (R10)(AX*8), Y6, Y2
	VFMADD231PD 32(R8)(AX*8), Y7, Y3
	VFMADD231PD 32(R9)(AX*8), Y7, Y4
	VFMADD231PD 32(R10)(AX*8), Y7, Y5
	ADDQ        $8, AX
	CMPQ        AX, CX
	JLT         loop

	TOTAL(Y0, Y3, X0)
	TOTAL(Y1, Y4, X1)
	TOTAL(Y2, Y5, X2)
	VMOVSD X0, da+40(FP)
	VMOVSD X1, db+48(FP)
	VMOVSD X2, dc+56(FP)
	VZEROUPPER
	RET

// func combine(dst *float64, n int, constant float64, weights *float64, count int, rows *float64)
//
// It takes blocks of 16 values. The last block overlaps the one before it.
TEXT ·combine(SB), NOSPLIT, $0-48
	MOVQ         dst+0(FP), DI
	MOVQ         n+8(FP), CX
	VBROADCASTSD constant+16(FP), Y5
	MOVQ         weights+24(FP), R8
	MOVQ         count+32(FP), R9
	MOVQ         rows+40(FP), R10
	LEAQ         -16(CX), DX            // where the last block starts
	XORQ         AX, AX

block:
	CMPQ    AX, DX
	CMOVQGT DX, AX
	LEAQ    (R10)(AX*8), SI
	XORQ    BX, BX
	VMOVAPD Y5, Y0
	VMOVAPD Y5, Y1
	VMOVAPD Y5, Y2
	VMOVAPD Y5, Y3

row:
	VBROADCASTSD (R8)(BX*8), Y4
	VFMADD231PD  (SI), Y4, Y0
	VFMADD231PD  32(SI), Y4, Y1
	VFMADD231PD  64(SI), Y4, Y2
	VFMADD231PD  96(SI), Y4, Y3
	LEAQ         (SI)(CX*8), SI
	INCQ         BX
	CMPQ         BX, R9
	JLT          row

	VMOVUPD Y0, (DI)(AX*8)
	VMOVUPD Y1, 32(DI)(AX*8)
	VMOVUPD Y2, 64(DI)(AX*8)
	VMOVUPD Y3, 96(DI)(AX*8)
	ADDQ    $16, AX
	CMPQ    AX, CX
	JLT     block
	VZEROUPPER
	RET

// Where either input is NaN, VMAXPD gives the operand that is written first.

// func invert(x *float64, n int, scale, floor float64)
TEXT ·invert(SB), NOSPLIT, $0-32
	MOVQ         x+0(FP), DI
	MOVQ         n+8(FP), CX
	VBROADCASTSD scale+16(FP), Y1
	VBROADCASTSD floor+24(FP), Y2

loop:
	VMAXPD  (DI), Y2, Y0
	VDIVPD  Y0, Y1, Y0
	VMOVUPD Y0, (DI)
	ADDQ    $32, DI
	SUBQ    $4, CX
	JGT     loop
	VZEROUPPER
	RET

// func modulate(x, f *float64, n int, scale, shift, floor float64)
TEXT ·modulate(SB), NOSPLIT, $0-48
	MOVQ         x+0(FP), DI
	MOVQ         f+8(FP), SI
	MOVQ         n+16(FP), CX
	VBROADCASTSD scale+24(FP), Y1
	VBROADCASTSD shift+32(FP), Y2
	VBROADCASTSD floor+40(FP), Y3

loop:
	VMOVUPD     (DI), Y0
	VFMADD213PD Y2, Y1, Y0
	VMAXPD      Y0, Y3, Y0
	VMULPD      (SI), Y0, Y0
	VMOVUPD     Y0, (DI)
	ADDQ        $32, DI
	ADDQ        $32, SI
	SUBQ        $4, CX
	JGT         loop
	VZEROUPPER
	RET

// func largest(x *float64, n int) float64
TEXT ·largest(SB), NOSPLIT, $0-24
	MOVQ     x+0(FP), SI
	MOVQ     n+8(FP), CX
	VPCMPEQQ Y2, Y2, Y2
	VPSRLQ   $1, Y2, Y2  // every bit but the sign
	VXORPD   Y0, Y0, Y0

loop:
	VANDPD (SI), Y2, Y1
	VMAXPD Y0, Y1, Y0
	ADDQ   $32, SI
	SUBQ   $4, CX
	JGT    loop

	VEXTRACTF128 $1, Y0, X1
	VMAXPD       X1, X0, X0
	VPERMILPD    $1, X0, X1
	VMAXPD       X1, X0, X0
	VMOVSD       X0, ret+16(FP)
	VZEROUPPER
	RET

// func extent(x *float64, n int, origin float64) (lo, hi, sum float64)
TEXT ·extent(SB), NOSPLIT, $0-48
	MOVQ         x+0(FP), SI
	MOVQ         n+8(FP), CX
	VBROADCASTSD origin+16(FP), Y5
	VMOVAPD      Y5, Y0
	VMOVAPD      Y5, Y1
	VXORPD       Y2, Y2, Y2
	VXORPD       Y4, Y4, Y4

loop:
	VMOVUPD (SI), Y3
	VMINPD  Y3, Y0, Y0
	VMAXPD  Y3, Y1, Y1
	VSUBPD  Y5, Y3, Y3
	VADDPD  Y3, Y2, Y2
	ADDQ    $32, SI
	SUBQ    $4, CX
	JGT     loop

	VEXTRACTF128 $1, Y0, X3
	VMINPD       X3, X0, X0
	VPERMILPD    $1, X0, X3
	VMINPD       X3, X0, X0
	VEXTRACTF128 $1, Y1, X3
	VMAXPD       X3, X1, X1
	VPERMILPD    $1, X1, X3
	VMAXPD       X3, X1, X1
	TOTAL(Y2, Y4, X2)
	VMOVSD       X0, lo+24(FP)
	VMOVSD       X1, hi+32(FP)
	VMOVSD       X2, sum+40(FP)
	VZEROUPPER
	RET

// func rotate(a, k, l *float64, n int, gain, turn float64)
TEXT ·rotate(SB), NOSPLIT, $0-48
	MOVQ         a+0(FP), DI
	MOVQ         k+8(FP), SI
	MOVQ         l+16(FP), DX
	MOVQ         n+24(FP), CX
	VBROADCASTSD gain+32(FP), Y4
	VBROADCASTSD turn+40(FP), Y5
	XORQ         AX, AX

loop:
	VMOVUPD      (SI)(AX*8), Y1
	VMOVUPD      (DI)(AX*8), Y0
	VMOVUPD      (DX)(AX*8), Y2
	VFMADD231PD  Y1, Y4, Y0
	VMOVAPD      Y1, Y3
	VFNMADD231PD Y2, Y5, Y3
	VFNMADD231PD Y1, Y5, Y2
	VMOVUPD      Y0, (DI)(AX*8)
	VMOVUPD      Y3, (SI)(AX*8)
	VMOVUPD      Y2, (DX)(AX*8)
	ADDQ         $4, AX
	CMPQ         AX, CX
	JLT          loop
	VZEROUPPER
	RET
