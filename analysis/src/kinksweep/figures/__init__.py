"""Every figure. Each draw_* function fills a Matplotlib figure or subfigure."""
