set terminal pngcairo size 1200,520 font "DejaVu Sans,11"
set output "convergence.png"
set datafile separator ","
set logscale y
set format y "10^{%T}"
set xlabel "step k"
set ylabel "mean E_k^2"
set grid lc rgb "#dddddd"
set key below horizontal reverse Left samplen 2 width 1 height 1 autotitle columnhead
colours = "#555555 #999999 #E69F00 #009E73 #0072B2 #D55E00"
dashes = "1 2 1 1 2 1"
set multiplot layout 1,2
do for [panel = 1:2] {
  set title (panel == 1 ? "(a) 10,000 symmetric 4×4 matrices" : "(b) 25,000 positive definite 4×4 matrices")
  plot for [s = 1:6] word("symmetric.csv definite.csv", panel) using 1:s+1 with lines lw 2 lc rgb word(colours, s) dt int(word(dashes, s))
}
unset multiplot
