package fft

func (p *pass) apply(dst, src []quad) {
	size := p.radix * p.groups * p.run
	dst, src = dst[:size], src[:size]
	wide, portable := radixOdd, (*pass).odd
	switch p.radix {
	case 2:
		wide, portable = radix2, (*pass).two
	case 3:
		wide, portable = radix3, (*pass).three
	case 4:
		wide, portable = radix4, (*pass).four
	case 5:
		wide, portable = radix5, (*pass).five
	}
	if avx2 {
		wide(p, &dst[0], &src[0])
		return
	}
	for g := range p.groups {
		portable(p, dst[g*p.radix*p.run:], src[g*p.run:], p.twiddles[g*(p.radix-1):])
	}
}

// Each of these does one group, whose twiddles are w.

func (p *pass) two(dst, src []quad, w []complex128) {
	in, out := p.groups*p.run, p.run
	for i := range p.run {
		x0, x1, y0, y1 := &src[i], &src[i+in], &dst[i], &dst[i+out]
		for l := range 4 {
			a, b := x0.at(l), x1.at(l)
			y0.set(l, a+b)
			y1.set(l, w[0]*(a-b))
		}
	}
}

func (p *pass) three(dst, src []quad, w []complex128) {
	in, out, cos, sin := p.groups*p.run, p.run, real(p.roots[0]), imag(p.roots[0])
	for i := range p.run {
		x0, x1, x2 := &src[i], &src[i+in], &src[i+2*in]
		y0, y1, y2 := &dst[i], &dst[i+out], &dst[i+2*out]
		for l := range 4 {
			a, sum := x0.at(l), x1.at(l)+x2.at(l)
			even, odd := a+times(cos, sum), timesI(sin, x1.at(l)-x2.at(l))
			y0.set(l, a+sum)
			y1.set(l, w[0]*(even+odd))
			y2.set(l, w[1]*(even-odd))
		}
	}
}

func (p *pass) four(dst, src []quad, w []complex128) {
	in, out := p.groups*p.run, p.run
	for i := range p.run {
		x0, x1, x2, x3 := &src[i], &src[i+in], &src[i+2*in], &src[i+3*in]
		y0, y1, y2, y3 := &dst[i], &dst[i+out], &dst[i+2*out], &dst[i+3*out]
		for l := range 4 {
			a, b, c, d := x0.at(l), x1.at(l), x2.at(l), x3.at(l)
			even, odd := a-c, complex(imag(b)-imag(d), real(d)-real(b))
			a, b = a+c, b+d
			y0.set(l, a+b)
			y1.set(l, w[0]*(even+odd))
			y2.set(l, w[1]*(a-b))
			y3.set(l, w[2]*(even-odd))
		}
	}
}

func (p *pass) five(dst, src []quad, w []complex128) {
	in, out := p.groups*p.run, p.run
	cos1, sin1, cos2, sin2 := real(p.roots[0]), imag(p.roots[0]), real(p.roots[1]), imag(p.roots[1])
	for i := range p.run {
		x0, x1, x2, x3, x4 := &src[i], &src[i+in], &src[i+2*in], &src[i+3*in], &src[i+4*in]
		y0, y1, y2, y3, y4 := &dst[i], &dst[i+out], &dst[i+2*out], &dst[i+3*out], &dst[i+4*out]
		for l := range 4 {
			a, sum1, sum2 := x0.at(l), x1.at(l)+x4.at(l), x2.at(l)+x3.at(l)
			diff1, diff2 := x1.at(l)-x4.at(l), x2.at(l)-x3.at(l)
			y0.set(l, a+sum1+sum2)
			even, odd := a+times(cos1, sum1)+times(cos2, sum2), timesI(sin1, diff1)+timesI(sin2, diff2)
			y1.set(l, w[0]*(even+odd))
			y4.set(l, w[3]*(even-odd))
			even, odd = a+times(cos2, sum1)+times(cos1, sum2), timesI(sin2, diff1)-timesI(sin1, diff2)
			y2.set(l, w[1]*(even+odd))
			y3.set(l, w[2]*(even-odd))
		}
	}
}

// odd takes any odd radix r. Inputs j and r−j meet the same cosine and opposite
// sines, and so do outputs k and r−k, which leaves a quarter of the products.
func (p *pass) odd(dst, src []quad, w []complex128) {
	in, out, r := p.groups*p.run, p.run, p.radix
	var space [largestRadix / 2]struct{ sum, diff complex128 }
	pairs := space[:r/2]
	for i := range p.run {
		for l := range 4 {
			first := src[i].at(l)
			total := first
			for j := range pairs {
				a, b := src[i+(j+1)*in].at(l), src[i+(r-j-1)*in].at(l)
				pairs[j].sum, pairs[j].diff = a+b, a-b
				total += a + b
			}
			dst[i].set(l, total)
			for k := 1; k <= r/2; k++ {
				even, odd, roots := first, 0i, p.roots[(k-1)/2*(r-1)+(k-1)%2:]
				for j, pair := range pairs {
					even += times(real(roots[2*j]), pair.sum)
					odd += times(imag(roots[2*j]), pair.diff)
				}
				odd = timesI(1, odd)
				dst[i+k*out].set(l, w[k-1]*(even+odd))
				dst[i+(r-k)*out].set(l, w[r-k-1]*(even-odd))
			}
		}
	}
}
